package io.unecho.offline.input;

/** Hears how far a job has got. */
public interface Progress {
  Progress SILENT = (stage, doneS, totalS) -> {};

  /** Both are seconds of audio. {@code totalS} is negative where it is not known. */
  void update(String stage, double doneS, double totalS);
}
