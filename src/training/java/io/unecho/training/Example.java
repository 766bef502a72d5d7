package io.unecho.training;

import io.unecho.EchoCanceller;
import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.SkewedSpectrum;
import io.unecho.engine.Engine;
import io.unecho.engine.frame.Levels;
import io.unecho.engine.suppress.ErrorMix;
import io.unecho.engine.suppress.Features;
import io.unecho.engine.suppress.VoiceBands;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Runs a scene through the product's linear stage, and notes each tick as rows of a byte a band:
 * the features; the overall features, whether there is an echo, and the voice's level; the error's
 * and the noise's levels over the voice's; and the two gains that would be right. examples.py reads
 * them.
 */
final class Example {
  static final int BLOCKS = 2048;
  static final int BYTES = BLOCKS / 2 * (Features.ROWS + 5) * VoiceBands.COUNT;

  private static final float STEPS_PER_UNIT = 28;

  /** A gain is stored as this power of its half, in 255 steps. */
  private static final double GAIN_EXPONENT = 0.3;

  /** An echo counts as there while its short average is over the noise's, and over -80 dBFS. */
  private static final double ECHO_RATE = 0.05;

  private static final double QUIETEST_ECHO = 1e-8;

  private final ByteBuffer bytes = ByteBuffer.allocate(BYTES);
  private final Scene scene;
  private final Engine engine;
  private final int block;
  private final VoiceBands bands;
  private final ErrorMix mix;
  private final Features features;
  private final SkewedSpectrum voice;
  private final SkewedSpectrum noise;

  /** Sums over a tick's two blocks, as its gains hold for both. */
  private final float[] error = new float[VoiceBands.COUNT];

  private final float[] spoken = new float[VoiceBands.COUNT];
  private final float[] background = new float[VoiceBands.COUNT];
  private final float[] wanted = new float[VoiceBands.COUNT];
  private final float[] residual = new float[VoiceBands.COUNT];
  private double echoEnergy;
  private double noiseEnergy;

  private Example(Scene scene, Engine engine) {
    this.scene = scene;
    this.engine = engine;
    block = engine.options().blockSamples();
    bands = new VoiceBands(2 * block, scene.rateHz());
    mix = new ErrorMix(engine.options());
    features = new Features(engine.options());
    voice = new SkewedSpectrum(block);
    noise = new SkewedSpectrum(block);
  }

  static byte[] of(Scene scene) throws IOException {
    return scene.asFile()
        ? FileMode.run(scene, (engine, far) -> of(scene, engine, far))
        : of(scene, EchoCanceller.create(scene.rateHz(), scene.settings()).engine(), scene.far());
  }

  private static byte[] of(Scene scene, Engine engine, float[] far) {
    Example example = new Example(scene, engine);
    for (int index = 0; index < BLOCKS; index++) {
      example.advance(far, index);
    }
    return example.bytes.array();
  }

  private void advance(float[] far, int index) {
    engine.process(block(far, index), block(scene.mic(), index), new float[block], block);
    mix.update(engine.frame());
    boolean tick = features.track(engine.frame(), mix);
    if (tick) {
      features.describe(engine.frame(), mix);
    }
    learnTruth(index);
    if (!tick) {
      noteFeatures();
      noteGains();
      Rows.clear(new float[][] {error, spoken, background, wanted, residual});
    }
  }

  private void learnTruth(int index) {
    float[] said = block(scene.voice(), index);
    float[] heard = block(scene.noise(), index);
    voice.analyse(said);
    noise.analyse(heard);
    float[] echo = Sounds.add(Sounds.add(block(scene.mic(), index), said, -1), heard, -1);
    echoEnergy += ECHO_RATE * (Rows.energy(echo) - echoEnergy);
    noiseEnergy += ECHO_RATE * (Rows.energy(heard) + block * QUIETEST_ECHO - noiseEnergy);
    float[] both = Sounds.add(voice.spectrum().clone(), noise.spectrum(), 1);
    addPower(mix.spectrum(), error);
    addPower(voice.spectrum(), spoken);
    addPower(noise.spectrum(), background);
    addPower(both, wanted);
    addPower(Sounds.add(both, mix.spectrum(), -1), residual);
  }

  private float[] block(float[] signal, int index) {
    return Arrays.copyOfRange(signal, index * block, (index + 1) * block);
  }

  private void noteFeatures() {
    for (float[] row : features.rows()) {
      note(row);
    }
    float[] overall = Arrays.copyOf(features.overall(), VoiceBands.COUNT);
    overall[Features.OVERALL] = echoEnergy > noiseEnergy ? 1 : 0;
    overall[Features.OVERALL + 1] = (float) Math.log10(scene.voiceLevel());
    note(overall);
  }

  private void note(float[] row) {
    for (float value : row) {
      bytes.put((byte) Math.max(-127, Math.min(127, Math.round(STEPS_PER_UNIT * value))));
    }
  }

  /** The second gain also keeps the background, but not where the echo covers it. */
  private void noteGains() {
    for (int band = 0; band < wanted.length; band++) {
      float heard = background[band] / (background[band] + residual[band] + Levels.TINY);
      wanted[band] = heard * wanted[band] + (1 - heard) * spoken[band];
    }
    noteLevel(error);
    noteLevel(background);
    noteGain(spoken);
    noteGain(wanted);
  }

  private void noteLevel(float[] power) {
    double voicePower = Math.pow(scene.voiceLevel(), 2);
    note(Sounds.of(power.length, band -> Math.log10(power[band] / voicePower) / 2));
  }

  private void noteGain(float[] kept) {
    for (int band = 0; band < kept.length; band++) {
      double gain = Math.sqrt(kept[band] / (error[band] + Levels.TINY));
      bytes.put((byte) Math.round(255 * Math.pow(Math.min(1, gain / 2), GAIN_EXPONENT)));
    }
  }

  private void addPower(float[] spectrum, float[] sum) {
    float[] bySlot = new float[2 * block];
    float[] byBand = new float[VoiceBands.COUNT];
    Kernels.BEST.power(spectrum, bySlot);
    bands.average(bySlot, byBand);
    Sounds.add(sum, byBand, 0.5);
  }
}
