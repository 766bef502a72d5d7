package io.unecho.offline.solve;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** A thread that does its jobs in order. */
final class Worker implements AutoCloseable {
  private final ExecutorService thread;

  Worker(String name) {
    thread =
        Executors.newSingleThreadExecutor(
            work -> {
              Thread made = new Thread(work, name);
              made.setDaemon(true);
              return made;
            });
  }

  <T> Future<T> submit(Callable<T> job) {
    return thread.submit(job);
  }

  /** A job's fault in reading comes as an {@link UncheckedIOException}. */
  static <T> T await(Future<T> job) {
    try {
      return job.get();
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

  /** The thread ends with the job that it is on. */
  @Override
  public void close() {
    thread.shutdownNow();
  }
}
