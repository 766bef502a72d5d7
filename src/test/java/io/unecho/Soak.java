package io.unecho;

import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/** Hours of speech, music, tones, silence, clipping and path changes through one canceller. */
public final class Soak {
  private static final int RATE = 16000;
  private static final int SCENE_S = 15;
  private static final int WINDOW = RATE * 3 / 4;
  private static final int KINDS = 7;

  /**
   * The probe is repeated until the filter has had this many scenes' time to forget what came
   * before.
   */
  private static final int PROBE_SCENES = 4;

  private final EchoCanceller canceller;
  private final Random random = new Random(1);
  private float[] path = Signals.room(1, RATE, 40, 60);
  private float[] lastFar = new float[SCENE_S * RATE];
  private float[] pendingMic;

  boolean finite = true;
  double worstRiseDb = Double.NEGATIVE_INFINITY;
  final double firstErleDb;
  final double lastErleDb;

  Soak(Algorithm algorithm, double hours) {
    canceller = EchoCanceller.create(RATE, Settings.builder().algorithm(algorithm).build());
    pendingMic = new float[canceller.latencySamples()];
    firstErleDb = probe();
    for (int scene = 0; scene < hours * 3600 / SCENE_S; scene++) {
      playScene(scene < KINDS ? scene : random.nextInt(KINDS));
    }
    lastErleDb = probe();
  }

  public static void main(String[] args) {
    Soak soak =
        new Soak(
            Algorithm.valueOf(args[0].toUpperCase(Locale.ROOT).replace('-', '_')),
            Double.parseDouble(args[1]));
    System.out.printf(
        "%s, %s hours: all samples finite: %b; loudest window over the microphone: %.1f dB; ERLE"
            + " %.1f dB at the start and %.1f at the end; %d rescues%n",
        args[0],
        args[1],
        soak.finite,
        soak.worstRiseDb,
        soak.firstErleDb,
        soak.lastErleDb,
        soak.canceller.status().rescues());
    System.exit(soak.passed() ? 0 : 1);
  }

  boolean passed() {
    return finite && worstRiseDb <= 3 && lastErleDb > firstErleDb - 2;
  }

  private double probe() {
    path = Signals.room(1, RATE, 40, 60);
    double erleDb = 0;
    for (int scene = 0; scene < PROBE_SCENES; scene++) {
      erleDb = play(Signals.speech(scene, RATE, SCENE_S), new float[0], 1, true);
    }
    return erleDb;
  }

  private void playScene(int kind) {
    float[] speech = Signals.speech(random.nextLong(), RATE, SCENE_S);
    float[] nothing = new float[0];
    switch (kind) {
      case 0 -> play(speech, Signals.speech(random.nextLong(), RATE, SCENE_S), 1, true);
      case 1 -> play(music(), nothing, 1, true);
      case 2 ->
          play(Signals.tone(RATE, 100 + random.nextInt(5000), SCENE_S, 0.5), nothing, 1, true);
      case 3 -> play(new float[speech.length], nothing, 1, random.nextBoolean());
      case 4 -> play(speech, nothing, 40, true);
      case 5 -> play(new float[speech.length], speech, 1, true);
      default -> {
        path =
            Signals.scale(
                Signals.room(random.nextLong(), RATE, 10 + random.nextInt(300), 60),
                0.2 + 2 * random.nextDouble());
        play(speech, nothing, 1, true);
      }
    }
  }

  /** Chords of decaying notes. */
  private float[] music() {
    float[] out = new float[SCENE_S * RATE];
    for (int at = 0; at < out.length; at += RATE / 6) {
      double radians = 2 * Math.PI * 110 * Math.pow(2, random.nextInt(48) / 12.0) / RATE;
      double level = 0.08;
      for (int i = 0; i < Math.min(RATE / 2, out.length - at); i++, level *= 0.9994) {
        double wave = Math.sin(radians * i);
        out[at + i] += (float) (level * (wave + wave * wave * wave));
      }
    }
    return out;
  }

  /** Returns the scene's ERLE. */
  private double play(float[] far, float[] near, double gain, boolean noisy) {
    float[] sound =
        Signals.join(
            Arrays.copyOfRange(lastFar, lastFar.length - path.length, lastFar.length), far);
    float[] heard = noisy ? Call.echo(sound, path) : Signals.convolve(sound, path);
    float[] mic =
        Signals.scale(
            Signals.mix(Arrays.copyOfRange(heard, path.length, heard.length), near), gain);
    for (int i = 0; i < mic.length; i++) {
      mic[i] = Math.max(-1, Math.min(1, mic[i]));
    }
    lastFar = far;
    float[] out = new float[mic.length];
    canceller.process(far, mic, out);
    float[] aligned = Signals.join(pendingMic, mic);
    pendingMic = Arrays.copyOfRange(aligned, mic.length, aligned.length);
    finite &= Double.isFinite(Signals.rms(out));
    for (int at = 0; at < out.length; at += WINDOW) {
      // Half a step of 16 bits is as quiet as a window can be.
      double micRms = Math.max(0x1p-16, Signals.rms(Arrays.copyOfRange(aligned, at, at + WINDOW)));
      worstRiseDb =
          Math.max(
              worstRiseDb,
              20 * Math.log10(Signals.rms(Arrays.copyOfRange(out, at, at + WINDOW)) / micRms));
    }
    return Signals.ratioDb(aligned, out, RATE, 1, SCENE_S);
  }
}
