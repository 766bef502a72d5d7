package io.unecho.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** What a softphone's two threads do, and when, with a sound card and a room between them. */
public final class Phone {
  public static final int RATE = 16000;

  /** The card is written to when it has this much left, and up to half of it later. */
  private static final int CUSHION = RATE / 50;

  /** A block that is handed over, from {@link #source} or {@link #mic}, at a time in samples. */
  public record Block(double time, boolean played, int from, int length) {}

  /** What the program plays, and what the card makes of it: the same, with the gaps. */
  public final float[] source;

  public final float[] sounded;
  public final float[] mic;
  public final List<Block> blocks = new ArrayList<>();

  /** Playback starts late, and pauses for 0.7 s at each of {@code gapsS}. */
  public Phone(long seed, int seconds, int longestBurstMs, double ppm, double... gapsS) {
    Random random = new Random(seed);
    source = Signals.speech(seed, RATE, seconds);
    sounded = new float[source.length];
    double pace = 1 + ppm * 1e-6;
    int at = RATE / 3;
    int gaps = 0;
    boolean running = false;
    for (int from = 0; at < sounded.length - RATE / 10; ) {
      int length = burst(random, longestBurstMs);
      int early = running ? CUSHION - random.nextInt(CUSHION / 2) : RATE / 200;
      blocks.add(new Block((at - early) * pace, true, from, length));
      System.arraycopy(source, from, sounded, at, length);
      from += length;
      at += length;
      running = gaps == gapsS.length || at < gapsS[gaps] * RATE;
      at += running ? 0 : RATE * 7 / 10;
      gaps += running ? 0 : 1;
    }
    float[] heard =
        Arrays.copyOf(ppm == 0 ? sounded : Edits.stretched(sounded, pace), sounded.length);
    mic = Call.echo(heard, Signals.room(seed + 1, RATE, 25, 100));
    double time = 0;
    for (int from = 0; from < mic.length; ) {
      int length = Math.min(mic.length - from, burst(random, longestBurstMs));
      time = Math.max(time + 1, from + length + random.nextInt(CUSHION / 2));
      blocks.add(new Block(time, false, from, length));
      from += length;
    }
    blocks.sort(Comparator.comparingDouble(Block::time));
  }

  private static int burst(Random random, int longestMs) {
    return RATE / 100 + random.nextInt(RATE * (longestMs - 10) / 1000 + 1);
  }
}
