package io.unecho.cli.file;

import io.unecho.Settings;
import io.unecho.audio.file.AudioInput;
import io.unecho.audio.file.BuiltInSample;
import io.unecho.audio.file.OutputFormat;
import io.unecho.cli.common.Subcommand;
import io.unecho.files.FileTrouble;
import io.unecho.files.OutputFile;
import io.unecho.offline.input.Progress;
import io.unecho.offline.input.Recording;
import io.unecho.offline.input.Study;
import io.unecho.offline.review.Outcome;
import io.unecho.offline.run.FileRun;
import io.unecho.offline.run.Mode;
import io.unecho.offline.view.OutcomeViews;
import io.unecho.text.UserText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;

@Command(description = "Cancel the echo in a built-in sample, in a new temporary folder.")
public final class DemoCommand extends Subcommand {
  @Override
  protected void run() throws IOException {
    Path folder = newFolder();
    Path mic = unpack("room_mic.wav", folder);
    Recording recording =
        new Recording(new AudioInput(unpack("room_far.wav", folder)), new AudioInput(mic));
    Path output = folder.resolve("room_out.wav");
    Outcome outcome;
    try (OutputFile file = new OutputFile(output)) {
      outcome =
          new FileRun(new Study(recording, Progress.SILENT), Settings.defaults(), Mode.LOOK_AHEAD)
              .into(file, OutputFormat.WAV);
      file.commit();
    }
    out().println("A voice from a loudspeaker echoes in a room, then someone in the room answers.");
    out().println("Before:  " + UserText.oneLine(mic));
    out().println("After:   " + UserText.oneLine(output));
    OutcomeViews.print(outcome, out());
    out().println("For your own files: unecho process --far FAR.wav --mic MIC.wav --out OUT.wav");
  }

  private static Path newFolder() throws IOException {
    try {
      return Files.createTempDirectory("unecho-demo-");
    } catch (IOException e) {
      throw FileTrouble.writing("in " + System.getProperty("java.io.tmpdir"), e);
    }
  }

  private static Path unpack(String name, Path folder) throws IOException {
    Path path = folder.resolve(name);
    try (InputStream in = BuiltInSample.open(name)) {
      Files.copy(in, path);
    } catch (IOException e) {
      throw FileTrouble.writing(path, e);
    }
    return path;
  }
}
