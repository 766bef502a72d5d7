package io.unecho.live.pulse;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** One process's right to offer the virtual microphone on a server. */
final class MicrophoneLock implements Closeable {
  /** Holds a lock that the system frees however the process ends. */
  private final FileChannel lock;

  private final Process sweeper;

  MicrophoneLock(Path file) throws IOException {
    lock = FileChannel.open(file, CREATE, WRITE);
    if (lock.tryLock() == null || OwnedModules.anotherProcessHasOne()) {
      lock.close();
      throw new IOException(
          "another unecho already offers the virtual microphone: stop it, or give --out-device");
    }
    OwnedModules.unload();
    sweeper = OwnedModules.startSweeper();
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      sweeper.getOutputStream().close();
    }
  }
}
