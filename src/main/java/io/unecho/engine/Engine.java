package io.unecho.engine;

import io.unecho.dsp.spectrum.PartitionedSignal;
import io.unecho.engine.align.Aligner;
import io.unecho.engine.align.CompressorModel;
import io.unecho.engine.cancel.Canceller;
import io.unecho.engine.cancel.TrebleCanceller;
import io.unecho.engine.frame.Aligned;
import io.unecho.engine.frame.AlignerFeedback;
import io.unecho.engine.frame.Controls;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Frame;
import io.unecho.engine.frame.PathSnapshot;
import io.unecho.engine.frame.Solved;
import io.unecho.engine.suppress.Suppressor;
import io.unecho.filter.block.BlockFilter;
import io.unecho.filter.block.Learner;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Sends each block of a stream through the stages: align, cancel, suppress. They know nothing of
 * each other, and share only the plain data of {@code engine.frame}.
 *
 * <p>With x the far end, y the microphone and d the bulk delay, the linear output is e(n) = y(n) −
 * Σ ĥ(k) x(n − d − k). The suppressor then weights each band of e. Above 24 kHz this runs on a low
 * band, and the treble has a short filter of its own.
 */
public final class Engine {
  private record Treble(BandSplit bands, TrebleCanceller canceller) {}

  private final EngineOptions options;
  private final Framer framer;
  private final Aligned aligned;
  private final AlignerFeedback feedback = new AlignerFeedback();
  private final Frame frame;
  private final CompressorModel compressor;
  private final Aligner aligner;
  private final Canceller canceller;
  private final @Nullable Suppressor suppressor;
  private final @Nullable Treble treble;
  private final StatusMeter meter;
  private final Controls controls;
  private final Bypass bypass;
  private final @Nullable StageDump dump;
  private Consumer<Solved> solver = solved -> {};

  /** {@code filters} makes the adaptive filter for the aligned far-end channels. */
  public Engine(
      EngineOptions options,
      Function<PartitionedSignal[], BlockFilter> filters,
      List<Learner> learners) {
    this.options = options;
    int frameSamples = options.blockSamples() * options.decimation();
    framer = new Framer(options.farChannels(), frameSamples, this::processFrame);
    controls = new Controls(options);
    aligned = new Aligned(options);
    frame = new Frame(options);
    compressor = new CompressorModel(options);
    aligner = new Aligner(options, aligned);
    canceller =
        new Canceller(
            options,
            filters.apply(aligned.far),
            learners,
            aligner.past(),
            aligned,
            feedback,
            frame);
    suppressor =
        options.suppress() || options.detectTalk() ? new Suppressor(options, controls) : null;
    treble =
        options.decimation() > 1
            ? new Treble(new BandSplit(options), new TrebleCanceller(options))
            : null;
    bypass = new Bypass(options, frameSamples, latencySamples() - frameSamples);
    meter = new StatusMeter(options);
    dump = StageDump.ifAskedFor(options);
  }

  /** Takes {@code frames} frames of interleaved far end and of microphone, and gives as many. */
  public void process(float[] far, float[] mic, float[] out, int frames) {
    framer.process(far, mic, out, frames);
  }

  /** Takes exactly {@link #blockFrames()} frames, and gives their result with no framing delay. */
  public void processBlock(float[] far, float[] mic, float[] out) {
    framer.processWhole(far, mic, out);
  }

  public int blockFrames() {
    return framer.micFrame.length;
  }

  private void processFrame() {
    boolean learn = !controls.frozen;
    if (treble == null) {
      runStages(framer.farFrame, framer.micFrame, learn, framer.outFrame);
    } else {
      BandSplit bands = treble.bands;
      bands.split(framer.farFrame, framer.micFrame);
      runStages(bands.lowFar, bands.lowMic, learn, bands.lowOut);
      float residual =
          treble.canceller.process(bands.trebleFar, bands.treble, aligned, frame, learn);
      if (suppressor != null && options.suppress()) {
        suppressor.processTreble(bands.treble, treble.canceller.echoEnergy(), residual);
      }
      bands.merge(framer.outFrame);
    }
    boolean bypassed = controls.bypass;
    bypass.apply(bypassed, framer.micFrame, framer.outFrame);
    meter.update(frame, framer.micFrame, framer.outFrame, bypassed);
    meter.setTail(canceller.lengthenedTaps());
    meter.publish(
        aligner.echoLagSamples(), aligner.driftPpm(), framer.clipped(), canceller.rescues());
  }

  private void runStages(float[][] far, float[] mic, boolean learn, float[] out) {
    solver.accept(aligned.solved);
    compressor.shape(far);
    aligner.process(far, mic, feedback, learn);
    canceller.process(mic, learn);
    if (learn) {
      compressor.learn(frame, aligned.endDelay);
    }
    if (suppressor != null) {
      suppressor.analyse(frame, learn);
      if (options.detectTalk()) {
        meter.setTalk(suppressor.talkProbability());
      }
    }
    if (suppressor != null && options.suppress()) {
      suppressor.suppress(frame, out);
    } else {
      System.arraycopy(frame.output, 0, out, 0, out.length);
    }
    if (dump != null) {
      dump.add(far[0], frame, out, canceller.stateName(), aligner);
    }
  }

  public int latencySamples() {
    return (options.suppress() ? 2 : 1) * framer.micFrame.length
        + (treble == null ? 0 : treble.bands.latencySamples());
  }

  /** From the stream's first block on, has {@code solver} describe each before it is cancelled. */
  public void lookAhead(Consumer<Solved> solver) {
    this.solver = solver;
  }

  public Controls controls() {
    return controls;
  }

  public void expectJump() {
    canceller.expectJump();
  }

  public void expectGap(int frames) {
    canceller.expectGap(frames / options.decimation());
  }

  /** The last block as the canceller left it. */
  public Frame frame() {
    return frame;
  }

  public EngineOptions options() {
    return options;
  }

  public Readings readings() {
    return meter.readings();
  }

  /** The learned response to the mid channel, at the filter's rate, bulk delay included. */
  public float[] echoPath() {
    return aligner.delayed(canceller.wholePath());
  }

  /**
   * The same without the bulk delay, as far as the filter's tail, in an array that the next call
   * writes over.
   */
  public float[] tail() {
    return canceller.path();
  }

  /** The backup path and its place, if there is one. */
  public Optional<PathSnapshot> snapshot() {
    return canceller.backupPath().map(aligner::placed);
  }

  /** Starts anew from that. Returns false, and changes nothing, if it was for another stream. */
  public boolean restore(PathSnapshot known) {
    if (known.filterRateHz() != options.filterRateHz()
        || known.taps().length != options.farChannels()
        || known.delay() > options.longestDelay()
        || known.echoLag() > options.longestDelay()) {
      return false;
    }
    reset();
    aligner.restore(known);
    canceller.restore(known.taps());
    return true;
  }

  public double filterRateHz() {
    return options.filterRateHz();
  }

  /** Forgets the signals, and undoes the drift that it followed. */
  public void rewind() {
    framer.rewind();
    bypass.rewind();
    compressor.rewind();
    aligner.rewind();
    canceller.rewind();
    meter.reset();
    if (suppressor != null) {
      suppressor.rewind();
    }
    if (treble != null) {
      treble.bands.rewind();
      treble.canceller.rewind();
    }
  }

  /** Returns to the state it was made in. */
  public void reset() {
    rewind();
    compressor.forget();
    aligner.forget();
    canceller.forget();
    if (suppressor != null) {
      suppressor.forget();
    }
    if (treble != null) {
      treble.canceller.forget();
    }
  }
}
