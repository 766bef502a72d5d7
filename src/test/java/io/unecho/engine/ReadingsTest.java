package io.unecho.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ReadingsTest {
  @Test
  void aSnapshotIsNeverPartOfTwoWrites() throws InterruptedException {
    Readings published = new Readings();
    Thread audio =
        new Thread(
            () -> {
              Readings next = new Readings();
              for (int block = 1; block < 20_000_000; block++) {
                next.erleDb = block;
                next.clippedSamples = block;
                next.rescues = block;
                published.publish(next);
              }
            });
    audio.start();
    long torn = 0;
    while (audio.isAlive()) {
      Readings seen = published.snapshot();
      torn +=
          (long) seen.erleDb() == seen.rescues() && seen.clippedSamples() == seen.rescues() ? 0 : 1;
    }
    audio.join();
    assertThat(torn).isZero();
  }
}
