package io.unecho.cli;

/** Hears how far a job has got. */
interface Progress {
  Progress SILENT = (doneS, totalS) -> {};

  /** Both are seconds of audio. {@code totalS} is negative where it is not known. */
  void update(double doneS, double totalS);
}
