package io.unecho.live.pulse;

import io.unecho.live.device.Stream;
import io.unecho.live.device.VirtualMicrophone;
import io.unecho.pairing.SampleRing;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The virtual microphone as a Pulse server's pipe source. */
public final class PipeMicrophone implements VirtualMicrophone {
  /**
   * A Pulse server neither tells its configured default nor unsets it. But with these properties
   * the source outranks all hardware, so it needs a claim only where a default is configured.
   */
  private static final String TOP_RANK =
      "device.class=sound device.form_factor=headphone device.bus=bluetooth priority.session=9999"
          + " device.icon_name=audio-input-microphone";

  private final PulseSystem system;
  private final SampleRing result;
  private final int rateHz;
  private final boolean makeDefault;
  private volatile @Nullable PipeSource source;
  private @Nullable String configuredDefault;

  public PipeMicrophone(PulseSystem system, SampleRing result, int rateHz, boolean makeDefault) {
    this.system = system;
    this.result = result;
    this.rateHz = rateHz;
    this.makeDefault = makeDefault;
  }

  @Override
  public Stream open() throws IOException {
    OwnedModules.unload();
    PipeSource opened =
        new PipeSource(system.runtimeFile(".pipe"), rateHz, makeDefault ? TOP_RANK : "", result);
    source = opened;
    return opened;
  }

  /** Engine thread: says that there is more of the result. */
  public void deliver() {
    PipeSource current = source;
    if (current != null) {
      current.wake();
    }
  }

  @Override
  public boolean recorded() {
    PipeSource current = source;
    if (current == null) {
      return false;
    }
    boolean recorded = system.isRecorded(NAME);
    current.setRecorded(recorded);
    return recorded;
  }

  @Override
  public void claimDefault() {
    try {
      String current = PulseListing.defaultSource(Pactl.run("info"));
      if (!current.equals(NAME)) {
        configuredDefault = current;
        Pactl.run("set-default-source", NAME);
      }
    } catch (IOException e) {
      // The source or the server has just gone. The claim is made again when it is back.
    }
  }

  @Override
  public void restoreDefault() {
    if (configuredDefault != null) {
      Pactl.succeeds("--", "set-default-source", configuredDefault);
    }
  }
}
