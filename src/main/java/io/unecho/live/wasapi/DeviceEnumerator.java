package io.unecho.live.wasapi;

import io.unecho.live.device.Devices;
import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Endpoint.Kind;
import io.unecho.live.device.Inventory;
import java.util.ArrayList;
import java.util.List;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/** Lists the endpoints of Windows, with a monitor for each output, and activates them. */
final class DeviceEnumerator {
  private static final String CLSID = "BCDE0395-E52F-467C-8E3D-C4579291692E";
  private static final String IID = "A95664D2-9614-4F35-A746-DE8DB63617E6";
  private static final String IID_AUDIO_CLIENT = "1CB9AD4C-DBFA-4C32-B178-C2F568A703B2";

  // IMMDeviceEnumerator
  private static final int ENUM_AUDIO_ENDPOINTS = 3;
  private static final int GET_DEFAULT_AUDIO_ENDPOINT = 4;
  private static final int GET_DEVICE = 5;

  // IMMDeviceCollection
  private static final int GET_COUNT = 3;
  private static final int ITEM = 4;

  // IMMDevice
  private static final int ACTIVATE = 3;
  private static final int OPEN_PROPERTY_STORE = 4;
  private static final int GET_ID = 5;

  // IPropertyStore
  private static final int GET_VALUE = 5;

  private static final int RENDER = 0;
  private static final int CAPTURE = 1;
  private static final int CONSOLE_ROLE = 0;
  private static final int STATE_ACTIVE = 1;
  private static final int READ_ACCESS = 0;

  private static final String PKEY_DEVICE = "A45C254E-DF1C-4EFD-8020-67D146A850E0";
  private static final int FRIENDLY_NAME = 14;
  private static final String PKEY_AUDIO_ENDPOINT = "1DA5D803-D492-4EDD-8C23-E0C0FFEE7F0E";
  private static final int FORM_FACTOR = 0;
  private static final int PROPVARIANT_BYTES = 24;

  /** The form factors of a microphone and a headset, which Stereo Mix and a line input lack. */
  private static final List<Integer> MICROPHONES = List.of(4, 5);

  private final ComObject enumerator;

  DeviceEnumerator() throws ComObject.Failure {
    enumerator = Win32.create(CLSID, IID);
  }

  Inventory list() throws ComObject.Failure {
    List<Endpoint> inputs = list(CAPTURE);
    List<Endpoint> outputs = list(RENDER);
    for (Endpoint output : outputs) {
      String name = "Monitor of " + output.name();
      inputs.add(new Endpoint(output.id() + ".monitor", name, Kind.MONITOR, 0, output.id(), 0));
    }
    return new Inventory(
        new Devices("input", inputs, defaultId(CAPTURE)),
        new Devices("output", outputs, defaultId(RENDER)));
  }

  private List<Endpoint> list(int flow) throws ComObject.Failure {
    List<Endpoint> found = new ArrayList<>();
    try (ComObject all = enumerator.object(ENUM_AUDIO_ENDPOINTS, flow, STATE_ACTIVE)) {
      long count = all.get(GET_COUNT);
      for (int i = 0; i < count; i++) {
        try (ComObject device = all.object(ITEM, i);
            ComObject store = device.object(OPEN_PROPERTY_STORE, READ_ACCESS)) {
          String name = takeText(property(store, PKEY_DEVICE, FRIENDLY_NAME));
          int form = (int) property(store, PKEY_AUDIO_ENDPOINT, FORM_FACTOR);
          int priority = MICROPHONES.contains(form) ? 1 : 0;
          found.add(new Endpoint(takeText(device.get(GET_ID)), name, Kind.PLAIN, 0, "", priority));
        } catch (ComObject.Failure justUnplugged) {
          // The other devices still serve.
        }
      }
    }
    return found;
  }

  /** A number, or the address of a text. It is 0 where the device has no such property. */
  private static long property(ComObject store, String set, int number) throws ComObject.Failure {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      long variant = stack.ncalloc(Long.BYTES, 1, PROPVARIANT_BYTES);
      store.require(GET_VALUE, Win32.propertyKey(stack, set, number), variant);
      return MemoryUtil.memGetLong(variant + Long.BYTES);
    }
  }

  private static String takeText(long address) {
    String text = address == 0 ? "" : MemoryUtil.memUTF16(address);
    Win32.free(address);
    return text;
  }

  private String defaultId(int flow) {
    try (ComObject device = enumerator.object(GET_DEFAULT_AUDIO_ENDPOINT, flow, CONSOLE_ROLE)) {
      return takeText(device.get(GET_ID));
    } catch (ComObject.Failure thereIsNone) {
      return "";
    }
  }

  /** An IAudioClient of the device, or for a monitor, of its output. */
  ComObject activate(Endpoint endpoint) throws ComObject.Failure {
    String id = endpoint.kind() == Kind.MONITOR ? endpoint.master() : endpoint.id();
    try (MemoryStack stack = MemoryStack.stackPush();
        ComObject device = enumerator.object(GET_DEVICE, MemoryUtil.memAddress(stack.UTF16(id)))) {
      return device.object(ACTIVATE, Win32.guid(stack, IID_AUDIO_CLIENT), Win32.CLSCTX_ALL, 0);
    }
  }
}
