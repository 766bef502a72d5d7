package io.unecho.engine;

import io.unecho.engine.frame.EngineOptions;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Turns a stream into the very blocks that an engine's long filter gets, to look ahead in them. */
public final class FilterInput {
  private final Framer framer;
  private final @Nullable BandSplit bands;
  private final BiConsumer<float[][], float[]> onBlock;

  /** {@code onBlock} takes the far end, as mid and side if it is stereo, and the microphone. */
  public FilterInput(EngineOptions options, BiConsumer<float[][], float[]> onBlock) {
    this.onBlock = onBlock;
    int frameSamples = options.blockSamples() * options.decimation();
    framer = new Framer(options.farChannels(), frameSamples, this::passOn);
    bands = options.decimation() > 1 ? new BandSplit(options) : null;
  }

  /** Takes interleaved far end, and the microphone, which it writes over. */
  public void add(float[] far, float[] mic) {
    framer.process(far, mic, mic, mic.length);
  }

  private void passOn() {
    if (bands == null) {
      onBlock.accept(framer.farFrame, framer.micFrame);
    } else {
      bands.split(framer.farFrame, framer.micFrame);
      onBlock.accept(bands.lowFar, bands.lowMic);
    }
  }
}
