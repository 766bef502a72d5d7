package io.unecho;

import static org.assertj.core.api.Assertions.assertThat;

import be.tarsos.dsp.AudioEvent;
import be.tarsos.dsp.io.TarsosDSPAudioFormat;
import io.unecho.tarsos.EchoProcessor;
import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the library's page shows. */
class DocumentationTest {
  @TempDir Path folder;

  @Test
  void everyExampleCompiles() throws IOException {
    List<String> examples =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(Path.of("docs/library.md")))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(examples).hasSize(8);
    for (String example : examples) {
      Path source = Files.writeString(folder.resolve("Example.java"), example);
      assertThat(
              ToolProvider.getSystemJavaCompiler()
                  .run(
                      null,
                      null,
                      null,
                      "-proc:none",
                      "-cp",
                      System.getProperty("java.class.path"),
                      "-d",
                      folder.toString(),
                      source.toString()))
          .as(example)
          .isZero();
    }
  }

  @Test
  void theTarsosProcessorCancels() {
    float[] far = Signals.speech(1, 16000, 4);
    float[] mic = Call.echo(far, Signals.room(2, 16000, 40, 40));
    EchoProcessor processor =
        new EchoProcessor(EchoCanceller.create(16000), FloatBuffer.wrap(far)::get);
    AudioEvent event = new AudioEvent(new TarsosDSPAudioFormat(16000, 16, 1, true, false));
    FloatBuffer out = FloatBuffer.allocate(mic.length);
    for (int at = 0; at < mic.length; at += 500) {
      event.setFloatBuffer(Arrays.copyOfRange(mic, at, at + 500));
      processor.process(event);
      out.put(event.getFloatBuffer());
    }
    assertThat(Signals.ratioDb(mic, out.array(), 16000, 2, 4)).isGreaterThan(35);
  }
}
