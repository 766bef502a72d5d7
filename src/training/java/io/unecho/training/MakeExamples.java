package io.unecho.training;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jtransforms.utils.CommonUtils;

/** Arguments: the corpus, the file to write, "training" or "validation", a scene count, a seed. */
public final class MakeExamples {
  private static final int BATCH = 64;

  private MakeExamples() {}

  public static void main(String[] arguments) throws IOException {
    // The scenes already keep every core busy.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    boolean validation = arguments[2].equals("validation");
    Corpus corpus = Corpus.read(Path.of(arguments[0]), validation);
    int count = Integer.parseInt(arguments[3]);
    long firstSeed = (2 * Long.parseLong(arguments[4]) + (validation ? 1 : 0)) << 32;
    try (OutputStream out = Files.newOutputStream(Path.of(arguments[1]))) {
      for (int from = 0; from < count; from += BATCH) {
        byte[][] examples =
            IntStream.range(from, Math.min(count, from + BATCH))
                .parallel()
                .mapToObj(
                    i -> Example.of(new Director(corpus, firstSeed + i, Example.BLOCKS).scene()))
                .toArray(byte[][]::new);
        for (byte[] example : examples) {
          out.write(example);
        }
      }
    }
  }
}
