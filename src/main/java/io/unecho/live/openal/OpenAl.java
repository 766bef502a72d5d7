package io.unecho.live.openal;

import io.unecho.live.device.Endpoint;
import java.io.IOException;
import org.lwjgl.openal.ALC;
import org.lwjgl.openal.ALC10;
import org.lwjgl.openal.EXTDisconnect;

/** What OpenAL's inputs and outputs share. */
public final class OpenAl {
  private OpenAl() {}

  public static void load() throws IOException {
    try {
      ALC.getCapabilities();
    } catch (LinkageError e) {
      throw new IOException(
          "OpenAL does not load on this system ("
              + e.getMessage()
              + "): use 'unecho process' on recordings",
          e);
    }
  }

  static boolean connected(long device) {
    return ALC10.alcGetInteger(device, EXTDisconnect.ALC_CONNECTED) != 0;
  }

  static IOException cannotOpen(Endpoint device) {
    return new IOException(
        "cannot open '"
            + device.name()
            + "': check that it is plugged in and free and that the sound server runs, or choose"
            + " another from 'unecho devices'");
  }
}
