package io.unecho.live.device;

import io.unecho.live.openal.OpenAlSystem;
import io.unecho.live.pulse.Pactl;
import io.unecho.live.pulse.PulseSystem;
import io.unecho.live.pulse.VirtualMicrophone;
import java.io.IOException;

/**
 * What a live call needs of the system. Any call may block, and one thread at a time makes them.
 */
public interface SoundSystem extends AutoCloseable {
  /** A PulseAudio or PipeWire server where one answers, and else whatever OpenAL finds. */
  static SoundSystem find() throws IOException {
    if (System.getProperty("os.name").startsWith("Linux")) {
      Libc.setEnvironment("PULSE_PROP_OVERRIDE_application.name", "unecho");
      if (Pactl.succeeds("info")) {
        return new PulseSystem();
      }
    }
    return new OpenAlSystem();
  }

  /** The devices, at most half a second old. Throws while the sound server is away. */
  Inventory inventory() throws IOException;

  /** The rate that an output runs at, or 0 if that is not known. */
  int rateHzOf(Endpoint output);

  Stream capture(Endpoint input, int rateHz, Intake intake) throws IOException;

  Stream play(Endpoint output, int rateHz, Feed feed) throws IOException;

  /** Reserves the virtual microphone for this process, or says why it cannot be had. */
  VirtualMicrophone claimVirtualMicrophone() throws IOException;

  @Override
  void close();
}
