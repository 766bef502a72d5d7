package io.unecho.offline;

import io.unecho.Settings;
import io.unecho.audio.file.AudioInput;
import io.unecho.audio.file.OutputFormat;
import io.unecho.files.OutputFile;
import io.unecho.offline.input.Progress;
import io.unecho.offline.input.Recording;
import io.unecho.offline.input.Sources;
import io.unecho.offline.input.Sources.Wish;
import io.unecho.offline.input.Study;
import io.unecho.offline.run.FileRun;
import io.unecho.offline.run.Mode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Removes the echo from a recording, as {@code unecho process} does.
 *
 * <pre>{@code
 * FileResult result = FileCanceller.create().clean(far, mic, Path.of("clean.wav"));
 * result.warnings().forEach(System.err::println);
 * }</pre>
 *
 * <p>It looks through the recording first, lines the two signals up, learns the echo path from the
 * sound before and after each moment, and keeps the microphone's own voice where the far end holds
 * it too. WAV is read and written directly, and other formats through ffmpeg. Instances are
 * immutable, and any number of threads may use one.
 */
public final class FileCanceller {
  private final Settings settings;
  private final boolean eachChannel;

  private FileCanceller(Settings settings, boolean eachChannel) {
    this.settings = settings;
    this.eachChannel = eachChannel;
  }

  /** {@return one with the default settings} */
  public static FileCanceller create() {
    return create(Settings.defaults());
  }

  /** {@return one with these settings} */
  public static FileCanceller create(Settings settings) {
    return new FileCanceller(Objects.requireNonNull(settings), false);
  }

  /** {@return this one, as every one learns first and cancels from the very first sample} */
  public FileCanceller twoPass() {
    return this;
  }

  /** {@return one like this that cleans and keeps each of a microphone's channels} */
  public FileCanceller eachChannel() {
    return new FileCanceller(settings, true);
  }

  /**
   * Writes {@code mic} without the echo of {@code far}. The output appears whole or not at all, and
   * its extension picks its format.
   *
   * @throws IOException with one line for the user, if a file cannot be read or written
   * @throws IllegalArgumentException if {@code out} is an input, or names no known format
   */
  public FileResult clean(Path far, Path mic, Path out) throws IOException {
    return clean(new Sources(wish(far), wish(mic), false, eachChannel), out);
  }

  /**
   * The same for one file that holds both: as tracks, or with the microphone in channel 2.
   *
   * @throws IOException also if it is not clear which track holds another's echo
   */
  public FileResult clean(Path both, Path out) throws IOException {
    return clean(new Sources(wish(both), wish(both), true, eachChannel), out);
  }

  private static Wish wish(Path file) {
    return new Wish(new AudioInput(file));
  }

  private FileResult clean(Sources sources, Path out) throws IOException {
    OutputFormat format = OutputFormat.of(out);
    Recording recording = sources.recording();
    recording.requireOtherThan(out);
    try (OutputFile file = new OutputFile(out)) {
      Study study = new Study(recording, Progress.SILENT);
      FileResult result =
          new FileResult(new FileRun(study, settings, Mode.LOOK_AHEAD).into(file, format));
      file.commit();
      return result;
    }
  }
}
