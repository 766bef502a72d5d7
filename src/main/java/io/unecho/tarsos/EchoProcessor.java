package io.unecho.tarsos;

import be.tarsos.dsp.AudioEvent;
import be.tarsos.dsp.AudioProcessor;
import io.unecho.EchoCanceller;
import java.util.function.Consumer;

/**
 * Cancels the echo in a TarsosDSP chain that carries a mono microphone, in buffers that do not
 * overlap.
 */
public final class EchoProcessor implements AudioProcessor {
  private final EchoCanceller canceller;
  private final Consumer<float[]> farEnd;
  private float[] far = new float[0];

  /**
   * Makes the processor.
   *
   * @param canceller one for a mono far end at the chain's rate
   * @param farEnd fills the array that it is given with what was played during the present buffer
   */
  public EchoProcessor(EchoCanceller canceller, Consumer<float[]> farEnd) {
    this.canceller = canceller;
    this.farEnd = farEnd;
  }

  @Override
  public boolean process(AudioEvent event) {
    if (event.getOverlap() != 0) {
      throw new IllegalArgumentException(
          "overlapping buffers would repeat samples: dispatch with an overlap of 0");
    }
    float[] mic = event.getFloatBuffer();
    if (far.length != mic.length) {
      far = new float[mic.length];
    }
    farEnd.accept(far);
    canceller.process(far, mic, mic);
    return true;
  }

  @Override
  public void processingFinished() {}
}
