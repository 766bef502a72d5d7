package io.unecho.offline.solve;

import io.unecho.EchoCanceller;
import io.unecho.Settings;
import io.unecho.audio.AudioSource;
import io.unecho.engine.FilterInput;
import io.unecho.engine.frame.Frame;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads a recording, and runs the adaptive filters on each of its microphone's channels, as in a
 * call. That sets the result which a solved path has to beat.
 */
final class CausalRun {
  /**
   * One segment of one channel.
   *
   * @param misfit the {@link Misfit} of the canceller's error
   * @param lagS the delay at which it hears an echo just then, or NaN
   */
  record Segment(List<Block> blocks, float misfit, double lagS) {}

  /**
   * The next segments, each by channel.
   *
   * @param length the recording's samples at the filter's rate, once its end has been read
   */
  record Batch(List<List<Segment>> segments, long length) {}

  private final Layout layout;
  private final AudioSource far;
  private final AudioSource mic;
  private final List<Channel> channels = new ArrayList<>();
  private final float[] farBlock;
  private final float[] micBlock;
  private final float[] one;
  private long framesRead;
  private long length = Long.MAX_VALUE;

  CausalRun(Layout layout, AudioSource far, AudioSource mic, Settings settings) {
    this.layout = layout;
    this.far = far;
    this.mic = mic;
    one = new float[layout.options().blockSamples() * layout.options().decimation()];
    farBlock = new float[one.length * far.channels()];
    micBlock = new float[one.length * mic.channels()];
    Settings linear = settings.toBuilder().suppress(false).build();
    for (int channel = 0; channel < mic.channels(); channel++) {
      EchoCanceller canceller =
          EchoCanceller.withoutSolver(mic.rateHz(), far.channels(), linear, true);
      channels.add(new Channel(layout, canceller));
    }
  }

  /** An eighth of a span, or less at the end. Past that it is silence. */
  Batch next() throws IOException {
    List<List<Segment>> segments = new ArrayList<>();
    do {
      for (int at = 0; at < layout.hop(); at += layout.options().blockSamples()) {
        readBlock();
      }
      segments.add(channels.stream().map(Channel::takeSegment).toList());
    } while (segments.size() < layout.usualSegments() / 8 && length == Long.MAX_VALUE);
    return new Batch(segments, length);
  }

  private void readBlock() throws IOException {
    int count = mic.readPadded(micBlock, one.length);
    framesRead += count;
    length = count < one.length ? framesRead / layout.options().decimation() : length;
    far.readPadded(farBlock, one.length);
    for (int channel = 0; channel < channels.size(); channel++) {
      for (int i = 0; i < one.length; i++) {
        one[i] = micBlock[i * channels.size() + channel];
      }
      channels.get(channel).add(farBlock, one);
    }
  }

  private static final class Channel {
    private final EchoCanceller canceller;
    private final FilterInput input;
    private final Misfit misfit;
    private final Conditioner conditioner = new Conditioner();
    private final List<Block> blocks = new ArrayList<>();
    private final float[] out;
    private final float[] error;

    Channel(Layout layout, EchoCanceller canceller) {
      this.canceller = canceller;
      input = new FilterInput(layout.options(), (far, mic) -> blocks.add(Block.copyOf(far, mic)));
      misfit = new Misfit(layout.hop());
      out = new float[canceller.blockFrames()];
      error = new float[layout.hop()];
    }

    void add(float[] far, float[] mic) {
      canceller.processBlock(far, mic, out);
      float[] block = canceller.engine().frame().error;
      System.arraycopy(block, 0, error, blocks.size() * block.length, block.length);
      input.add(far, mic);
    }

    Segment takeSegment() {
      conditioner.apply(error);
      Frame frame = canceller.engine().frame();
      double lagS = canceller.status().delayMs().orElse(Double.NaN) / 1000;
      boolean heard = frame.echoPresent && frame.farActive;
      Segment segment =
          new Segment(List.copyOf(blocks), misfit.next(error), heard ? lagS : Double.NaN);
      blocks.clear();
      return segment;
    }
  }
}
