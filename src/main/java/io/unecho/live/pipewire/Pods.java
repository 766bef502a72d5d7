package io.unecho.live.pipewire;

import java.util.Arrays;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/**
 * A stream's parameters, as SPA objects: the body's size, the object's type and its role, then each
 * property's key, flags, size, type and value.
 */
final class Pods {
  private static final int ID = 3;
  private static final int INT = 4;
  private static final int ARRAY = 13;
  private static final int OBJECT = 15;

  private static final int MONO = 2;
  private static final int FRONT_LEFT = 3;
  private static final int FRONT_RIGHT = 4;

  private Pods() {}

  /** Offers interleaved floats, in mono or stereo. */
  static long format(MemoryStack stack, int rateHz, int channels) {
    int first = channels == 1 ? MONO : FRONT_LEFT;
    return object(
        stack,
        new int[] {0x40003, 3}, // a format on offer
        new int[] {1, 0, 4, ID, 1, 0}, // audio
        new int[] {2, 0, 4, ID, 1, 0}, // raw
        new int[] {0x10001, 0, 4, ID, 0x11b, 0}, // 32-bit float
        new int[] {0x10003, 0, 4, INT, rateHz, 0},
        new int[] {0x10004, 0, 4, INT, channels, 0},
        new int[] {0x10005, 0, 8 + 4 * channels, ARRAY, 4, ID, first, FRONT_RIGHT}); // positions
  }

  /** Asks for so many buffers. */
  static long buffers(MemoryStack stack, int count) {
    return object(stack, new int[] {0x40004, 5}, new int[] {1, 0, 4, INT, count, 0});
  }

  private static long object(MemoryStack stack, int[]... rows) {
    int[] body = Arrays.stream(rows).flatMapToInt(Arrays::stream).toArray();
    long pod = stack.nmalloc(Long.BYTES, (2 + body.length) * Integer.BYTES);
    MemoryUtil.memIntBuffer(pod, 2 + body.length)
        .put(body.length * Integer.BYTES)
        .put(OBJECT)
        .put(body);
    return pod;
  }
}
