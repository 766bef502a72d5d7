package io.unecho.lines;

import static io.unecho.testing.Edits.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.unecho.Settings;
import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import io.unecho.testing.Wavs;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Proxy;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.junit.jupiter.api.Test;

class EchoFreeLinesTest {
  private static final float[] FAR = Signals.speech(1, RATE, 8);
  private static final float[] MIC = Call.echo(FAR, Signals.room(2, RATE, 60, 50));

  private final ByteArrayOutputStream sounded = new ByteArrayOutputStream();
  private final ByteArrayInputStream heard = new ByteArrayInputStream(Wavs.pcm(MIC));

  private <T> T line(Class<T> type, AudioFormat format) {
    return type.cast(
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {type},
            (line, method, given) -> {
              if (method.getName().equals("write")) {
                sounded.write((byte[]) given[0], (int) given[1], (int) given[2]);
                return given[2];
              }
              return method.getName().equals("read")
                  ? heard.read((byte[]) given[0], (int) given[1], (int) given[2])
                  : format;
            }));
  }

  private EchoFreeLines lines(int micChannels) {
    return EchoFreeLines.wrap(
        line(SourceDataLine.class, new AudioFormat(RATE, 16, 1, true, true)),
        line(TargetDataLine.class, new AudioFormat(RATE, 16, micChannels, true, false)),
        Settings.defaults());
  }

  @Test
  void whatIsReadHasNoEchoOfWhatWasWritten() {
    byte[] far = Wavs.pcm(FAR);
    for (int i = 0; i < far.length; i += 2) {
      byte low = far[i];
      far[i] = far[i + 1];
      far[i + 1] = low;
    }
    byte[] out = new byte[far.length];
    EchoFreeLines lines = lines(1);
    for (int at = 0; at < far.length; at += 1000) {
      assertThat(lines.write(far, at, 1000)).isEqualTo(1000);
      assertThat(lines.read(out, at, 1000)).isEqualTo(1000);
    }
    assertThat(sounded.toByteArray()).isEqualTo(far);
    assertThat(Signals.ratioDb(MIC, Wavs.samples(out), RATE, 2, 8)).isGreaterThan(38);
  }

  @Test
  void aFormatThatDoesNotServeIsNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> lines(2))
        .withMessageContaining("microphone as signed 16-bit mono");
  }
}
