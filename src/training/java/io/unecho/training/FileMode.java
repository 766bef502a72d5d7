package io.unecho.training;

import io.unecho.EchoCanceller;
import io.unecho.audio.AudioSink;
import io.unecho.audio.PcmFormat;
import io.unecho.audio.file.AudioInput;
import io.unecho.audio.file.OutputFormat;
import io.unecho.engine.Engine;
import io.unecho.files.OutputFile;
import io.unecho.offline.input.Progress;
import io.unecho.offline.input.Recording;
import io.unecho.offline.input.Study;
import io.unecho.offline.render.AlignedInput;
import io.unecho.offline.render.Cancellers;
import io.unecho.offline.render.Timeline;
import io.unecho.offline.solve.LookAhead;
import io.unecho.offline.survey.Survey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiFunction;

/** Prepares a scene as a file run does: the far end is lined up, and the path is solved ahead. */
final class FileMode {
  private FileMode() {}

  /** {@code run} gets the guided engine, and the far end to give it. */
  static <T> T run(Scene scene, BiFunction<Engine, float[], T> run) throws IOException {
    Path farFile = written(scene.far(), scene.rateHz());
    Path micFile = written(scene.mic(), scene.rateHz());
    try {
      Recording recording = new Recording(new AudioInput(farFile), new AudioInput(micFile));
      return run(scene, new Study(recording, Progress.SILENT), run);
    } finally {
      Files.delete(farFile);
      Files.delete(micFile);
    }
  }

  private static <T> T run(Scene scene, Study study, BiFunction<Engine, float[], T> run)
      throws IOException {
    Survey survey = study.survey(true);
    Timeline timeline = Timeline.of(survey, scene.rateHz(), scene.settings());
    try (AlignedInput input = new AlignedInput(study);
        LookAhead ahead = new LookAhead()) {
      float[] far = new float[scene.far().length];
      input.far(survey, timeline).readPadded(far, far.length);
      Cancellers cancellers =
          new Cancellers(
              input.mic(),
              () -> EchoCanceller.withoutSolver(scene.rateHz(), 1, timeline.settings(), false));
      ahead.guide(cancellers, study, survey, timeline, scene.settings());
      return run.apply(cancellers.lead().engine(), far);
    }
  }

  private static Path written(float[] signal, int rateHz) throws IOException {
    Path path = Files.createTempFile("scene", ".wav");
    PcmFormat floats = PcmFormat.of(rateHz, 1, PcmFormat.Coding.FLOAT, 32);
    try (OutputFile file = new OutputFile(path);
        AudioSink sink = OutputFormat.WAV.open(file, floats)) {
      sink.write(signal, signal.length);
      sink.finish();
      file.commit();
    }
    return path;
  }
}
