package io.unecho;

import io.unecho.dsp.spectrum.PartitionedSignal;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.filter.AdaptiveFilter;
import io.unecho.filter.Memory;
import io.unecho.filter.PredictorAlgorithm;
import io.unecho.filter.block.AutoPoleFilter;
import io.unecho.filter.block.BlockFilter;
import io.unecho.filter.block.BlockFntf;
import io.unecho.filter.block.Learner;
import io.unecho.filter.block.SampleWiseFilter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Builds the adaptive filters that the settings ask for, at one rate. */
record FilterChoice(Settings settings, EngineOptions options) {
  /** Past this order a quadratic algorithm takes many times longer than real time. */
  private static final int LONGEST_QUADRATIC = 512;

  /** FNTF stores (N - M) vectors of M + 1 numbers. This many take 64 MB. */
  private static final long MOST_STORED = 8_000_000;

  /** Up to this order a quadratic predictor costs little beside the filter. */
  private static final int LOW_PREDICTOR_ORDER = 32;

  /** The least default memory over the filter's length. Under 2, fast filters diverge on speech. */
  private static final int MEMORY_PER_TAP = 8;

  private static final double SHORTEST_DEFAULT_MEMORY_MS = 500;
  private static final double LONGEST_DEFAULT_MEMORY_MS = 8000;

  /** The soft constraint: about 10 ms of a quiet far end. */
  private static final double START_ENERGY = 1e-3;

  /**
   * With the engine's damping, this keeps a far end under about -85 dBFS from moving the weights.
   */
  private static final double NLMS_REGULARISATION = 1e-2;

  /** The short learner's length, which holds a headset's whole path. */
  private static final double HEAD_MS = 32;

  /**
   * Least squares on more taps would not keep up on a slow machine. The tracker learns the rest.
   */
  private static final int LONGEST_LEARNER = 8192;

  /**
   * A network's reach falls with the pitch, so it is stretched a little more, up to a pole of 0.7.
   */
  private static final double SPARE_STRETCH = 1.2;

  private static final double MOST_STRETCH = 5.67;

  /** What acquires a path, from the shortest to the longest. */
  List<Learner> learners(boolean realTime) {
    int taps =
        Math.min(
            realTime ? LONGEST_LEARNER : Integer.MAX_VALUE,
            options.tailBlocks() * options.blockSamples());
    int head = options.samples(HEAD_MS);
    IntStream lengths = head < taps ? IntStream.of(head, taps) : IntStream.of(taps);
    return switch (settings.algorithm()) {
      case NLMS -> lengths.mapToObj(Learner::nlms).toList();
      case LAGUERRE, LAGUERRE_ARRAY -> laguerreLearners(taps, head);
      // At lambda = 1 and at full order, all of these are the same estimator.
      case FNTF, FTF, BPLS, RLS -> lengths.mapToObj(Learner::ftf).toList();
    };
  }

  /**
   * With no pole given, one network reaches the tail's end at low pitch, and one stays brighter.
   */
  private List<Learner> laguerreLearners(int taps, int head) {
    int order = Math.min(taps, settings.laguerreOrder());
    List<Learner> learners = new ArrayList<>();
    if (settings.poles().length > 0) {
      if (head < order) {
        learners.add(Learner.laguerre(repeat(head, settings.poles())));
      }
      learners.add(Learner.laguerre(repeat(order, settings.poles())));
      return learners;
    }
    if (head < taps) {
      learners.add(Learner.ftf(Math.min(head, order)));
    }
    if (order == taps) {
      learners.add(Learner.ftf(taps));
    } else {
      double stretch = Math.min(MOST_STRETCH, SPARE_STRETCH * taps / order);
      learners.add(Learner.laguerre(repeat(order, poleFor(Math.sqrt(stretch)))));
      learners.add(Learner.laguerre(repeat(order, poleFor(stretch))));
    }
    return learners;
  }

  /** The pole whose sections each delay the lowest frequencies by so many samples. */
  private static double poleFor(double stretch) {
    return (stretch - 1) / (stretch + 1);
  }

  /** What follows the path from then on. */
  BlockFilter tracker(PartitionedSignal[] inputs) {
    int taps = options.tailBlocks() * options.blockSamples();
    return switch (settings.algorithm()) {
      case FNTF -> fntf(inputs, taps);
      case LAGUERRE ->
          laguerre(inputs, taps, poles -> AdaptiveFilter.laguerre(poles, memory(poles.length)));
      case LAGUERRE_ARRAY ->
          laguerre(
              inputs, taps, poles -> AdaptiveFilter.laguerreArray(poles, memory(poles.length)));
      case FTF -> new SampleWiseFilter(inputs, () -> AdaptiveFilter.ftf(taps, memory(taps)));
      case BPLS ->
          new SampleWiseFilter(inputs, () -> AdaptiveFilter.bpls(shortTail(taps), memory(taps)));
      case RLS ->
          new SampleWiseFilter(inputs, () -> AdaptiveFilter.rls(shortTail(taps), memory(taps)));
      case NLMS ->
          new SampleWiseFilter(inputs, () -> AdaptiveFilter.nlms(taps, NLMS_REGULARISATION));
    };
  }

  private BlockFilter fntf(PartitionedSignal[] inputs, int taps) {
    int order = settings.predictorOrder();
    int version = settings.fntfVersion();
    if (settings.predictor().isEmpty() && version == 2 && order <= options.blockSamples()) {
      return new BlockFntf(inputs, order);
    }
    PredictorAlgorithm predictor =
        settings
            .predictor()
            .orElse(
                order <= LOW_PREDICTOR_ORDER ? PredictorAlgorithm.BPLS : PredictorAlgorithm.FAEST);
    if (order > taps) {
      throw new IllegalArgumentException(
          "the predictor order " + order + " is more than the tail's " + taps + " taps: lower it");
    }
    if (predictor != PredictorAlgorithm.FAEST && order > LONGEST_QUADRATIC) {
      throw new IllegalArgumentException(
          "a quadratic predictor of order "
              + order
              + " is too slow: choose the faest predictor, or an order up to "
              + LONGEST_QUADRATIC);
    }
    if ((long) (taps - order) * order > MOST_STORED) {
      throw new IllegalArgumentException(
          "a predictor of order "
              + order
              + " on "
              + taps
              + " taps needs too much memory: lower the order or the tail");
    }
    return new SampleWiseFilter(
        inputs, () -> AdaptiveFilter.fntf(taps, order, version, predictor, memory(taps)));
  }

  private BlockFilter laguerre(
      PartitionedSignal[] inputs, int taps, Function<double[], AdaptiveFilter> form) {
    int order = Math.min(taps, settings.laguerreOrder());
    double[] poles = settings.poles();
    if (poles.length == 0) {
      return new AutoPoleFilter(inputs, order, pole -> form.apply(repeat(order, pole)));
    }

    return new SampleWiseFilter(inputs, () -> form.apply(repeat(order, poles)));
  }

  private static double[] repeat(int order, double... poles) {
    double[] all = new double[order];
    Arrays.setAll(all, i -> poles[i % poles.length]);
    return all;
  }

  private int shortTail(int taps) {
    if (taps > LONGEST_QUADRATIC) {
      int longestMs = (int) (LONGEST_QUADRATIC * 1000 / options.filterRateHz());
      throw new IllegalArgumentException(
          settings.algorithm()
              + " costs the square of its "
              + taps
              + " taps, far too much for real time: choose a tail of at most "
              + longestMs
              + " ms, or ftf, which gives the same result");
    }
    return taps;
  }

  /**
   * Speech fills a long filter's covariance only slowly, so the default grows faster than the
   * order.
   */
  private Memory memory(int order) {
    int byOrder =
        Math.max(
            options.samples(SHORTEST_DEFAULT_MEMORY_MS),
            Math.min(options.samples(LONGEST_DEFAULT_MEMORY_MS), order * order / 8));
    int samples =
        settings.memoryMs() > 0
            ? Math.max(2 * order, options.samples(settings.memoryMs()))
            : Math.max(MEMORY_PER_TAP * order, byOrder);
    return new Memory(1 - 1.0 / samples, START_ENERGY);
  }
}
