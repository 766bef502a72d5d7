package io.unecho.live.device;

/** Takes an input's sound, on the audio thread that reads that input. */
public interface Intake {
  int channels();

  /** The channels to ask of an input. PipeWire would gain 3 dB in mixing stereo down itself. */
  default int channelsToCapture(Endpoint input) {
    return input.channels() > 1 ? 2 : channels();
  }

  /**
   * Takes the first {@code frames} frames, interleaved, and may change them. Stereo is mixed down
   * for a mono intake.
   *
   * @return false if a newer input has taken over
   */
  boolean accept(float[] samples, int sampleChannels, int frames);

  /** Puts in silence for frames that the input has lost, so that time does not slip. */
  void acceptLoss(int frames);
}
