package io.unecho.cli;

import io.unecho.report.Page;
import java.io.IOException;
import java.util.Arrays;

/** The start of the microphone and of the output, kept for a report to show and to play. */
final class Excerpt {
  private static final int SECONDS = 20;

  private final int rateHz;
  private final float[] mic;
  private final float[] out;
  private int micCount;
  private int outCount;

  Excerpt(int rateHz) {
    this.rateHz = rateHz;
    mic = new float[SECONDS * rateHz];
    out = new float[SECONDS * rateHz];
  }

  void addMic(float[] samples, int at, int count) {
    micCount = append(samples, at, count, mic, micCount);
  }

  void addOut(float[] samples, int at, int count) {
    outCount = append(samples, at, count, out, outCount);
  }

  private static int append(float[] samples, int at, int count, float[] kept, int keptCount) {
    int taken = Math.min(count, kept.length - keptCount);
    System.arraycopy(samples, at, kept, keptCount, taken);
    return keptCount + taken;
  }

  Page addTo(Page page) throws IOException {
    int count = Math.min(micCount, outCount);
    page.heading("Before and after").note("At most the first " + SECONDS + " seconds.");
    return page.sound("Microphone", Arrays.copyOf(mic, count), rateHz)
        .sound("Output", Arrays.copyOf(out, count), rateHz);
  }
}
