package io.unecho.training;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jtransforms.utils.CommonUtils;

/**
 * Writes examples to standard output, in an order that the seed fixes. Arguments: the corpus,
 * "training" or "validation", a scene count, a seed.
 */
public final class MakeExamples {
  /** So many scenes are made ahead of the reader, as some take far longer than others. */
  private static final int AHEAD = 64;

  private MakeExamples() {}

  public static void main(String[] arguments)
      throws IOException, InterruptedException, ExecutionException {
    // The scenes already keep every core busy.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    boolean validation = arguments[1].equals("validation");
    Corpus corpus = Corpus.read(Path.of(arguments[0]), validation);
    int count = Integer.parseInt(arguments[2]);
    long firstSeed = (2 * Long.parseLong(arguments[3]) + (validation ? 1 : 0)) << 32;
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    Queue<Future<byte[]>> making = new ArrayDeque<>();
    try (OutputStream out = new FileOutputStream(FileDescriptor.out)) {
      for (int scene = 0; scene < count; scene++) {
        while (making.size() < Math.min(AHEAD, count - scene)) {
          long seed = firstSeed + scene + making.size();
          making.add(
              pool.submit(() -> Example.of(new Director(corpus, seed, Example.BLOCKS).scene())));
        }
        out.write(making.remove().get());
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
