package io.unecho.live.pipewire;

import static org.lwjgl.system.MemoryUtil.memAddress;
import static org.lwjgl.system.MemoryUtil.memGetAddress;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memGetLong;
import static org.lwjgl.system.MemoryUtil.memPutAddress;
import static org.lwjgl.system.MemoryUtil.memUTF8;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.Callback;
import org.lwjgl.system.CallbackI;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.SharedLibrary;
import org.lwjgl.system.libffi.FFIType;
import org.lwjgl.system.libffi.LibFFI;

/**
 * Calls into libpipewire, and takes calls from it. On the 64-bit systems that it runs on, each of
 * the first six integer or pointer arguments has a register, so one signature serves for all.
 */
final class Native {
  /** A C function of up to six integer or pointer arguments. An int is in a long's lower half. */
  @FunctionalInterface
  interface Event extends CallbackI {
    Callback.Descriptor DESCRIPTOR =
        new Callback.Descriptor(
            Event.class,
            MethodHandles.lookup(),
            APIUtil.apiCreateCIF(
                LibFFI.ffi_type_pointer,
                Collections.nCopies(ARGUMENTS, LibFFI.ffi_type_pointer).toArray(FFIType[]::new)));

    void invoke(long[] arguments);

    @Override
    default Callback.Descriptor getDescriptor() {
      return DESCRIPTOR;
    }

    @Override
    default void callback(long result, long pointers) {
      long[] arguments = new long[ARGUMENTS];
      Arrays.setAll(arguments, i -> memGetLong(memGetAddress(pointers + (long) i * Long.BYTES)));
      invoke(arguments);
      memPutAddress(result, 0);
    }
  }

  private static final int ARGUMENTS = 6;

  /** Offsets in struct spa_interface, with which each proxy starts. */
  private static final int INTERFACE_METHODS = 16;

  private static final int INTERFACE_DATA = 24;

  private static final SharedLibrary LIBRARY = APIUtil.apiCreateLibrary("libpipewire-0.3.so.0");

  private Native() {}

  static boolean has(String function) {
    return LIBRARY.getFunctionAddress(function) != 0;
  }

  static long function(String name) {
    return APIUtil.apiGetFunctionAddress(LIBRARY, name);
  }

  /** Each argument is a number, a string or null. It allocates, so it is not for the audio path. */
  static long call(String function, @Nullable Object... arguments) {
    return invoke(function(function), arguments);
  }

  /** Calls a proxy's method by its place in the table, as libpipewire's inline functions do. */
  static long callMethod(long proxy, int method, @Nullable Object... arguments) {
    @Nullable Object[] all = new @Nullable Object[1 + arguments.length];
    all[0] = memGetAddress(proxy + INTERFACE_DATA);
    System.arraycopy(arguments, 0, all, 1, arguments.length);
    return invoke(memGetAddress(slot(memGetAddress(proxy + INTERFACE_METHODS), method)), all);
  }

  /** The address of an entry in a table of methods or events, which starts with its version. */
  static long slot(long table, int entry) {
    return table + (1L + entry) * Long.BYTES;
  }

  private static long invoke(long function, @Nullable Object[] arguments) {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      long[] words = new long[ARGUMENTS];
      for (int i = 0; i < arguments.length; i++) {
        if (arguments[i] instanceof String text) {
          words[i] = memAddress(stack.UTF8(text));
        } else if (arguments[i] instanceof Number number) {
          words[i] = number.longValue();
        }
      }
      return JNI.invokePPPPPPP(
          words[0], words[1], words[2], words[3], words[4], words[5], function);
    }
  }

  /** A struct pw_properties, which the function that is given it frees. */
  static long properties(Map<String, String> entries) {
    long properties = call("pw_properties_new_string", "");
    entries.forEach((key, value) -> call("pw_properties_set", properties, key, value));
    return properties;
  }

  /** A value in a struct spa_dict, or "". */
  static String lookUp(long dictionary, String key) {
    int count = dictionary == 0 ? 0 : memGetInt(dictionary + Integer.BYTES);
    for (int i = 0; i < count; i++) {
      long item = memGetAddress(dictionary + Long.BYTES) + 2L * Long.BYTES * i;
      if (text(memGetAddress(item)).equals(key)) {
        return text(memGetAddress(item + Long.BYTES));
      }
    }
    return "";
  }

  /** A C string, or "" for a null pointer. */
  static String text(long address) {
    return address == 0 ? "" : memUTF8(address);
  }
}
