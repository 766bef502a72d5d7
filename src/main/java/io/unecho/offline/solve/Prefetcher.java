package io.unecho.offline.solve;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Makes the next of a series of results on a thread of its own, while the last is being used. */
final class Prefetcher<T> implements AutoCloseable {
  private final ExecutorService thread;
  private final Callable<T> maker;
  private Future<T> next;

  Prefetcher(String threadName, Callable<T> maker) {
    this.maker = maker;
    thread =
        Executors.newSingleThreadExecutor(
            work -> {
              Thread made = new Thread(work, threadName);
              made.setDaemon(true);
              return made;
            });
    next = thread.submit(maker);
  }

  /** Waits for the next. A fault in reading comes as an {@link UncheckedIOException}. */
  T take() {
    try {
      T result = next.get();
      next = thread.submit(maker);
      return result;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UncheckedIOException(new InterruptedIOException("stopped while looking ahead"));
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException fault) {
        throw new UncheckedIOException(fault);
      }
      if (e.getCause() instanceof RuntimeException fault) {
        throw fault;
      }
      throw e.getCause() instanceof Error error ? error : new AssertionError(e.getCause());
    }
  }

  /** The thread ends with the result that it is on. */
  @Override
  public void close() {
    thread.shutdownNow();
  }
}
