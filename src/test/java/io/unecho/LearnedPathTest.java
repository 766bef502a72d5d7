package io.unecho;

import static io.unecho.testing.Call.LINEAR;
import static io.unecho.testing.Edits.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.unecho.testing.Call;
import io.unecho.testing.Edits;
import io.unecho.testing.Signals;
import io.unecho.testing.Wavs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LearnedPathTest {
  private static final float[] FAR = sample("room_far");
  private static final float[] MIC = sample("room_mic");
  private static final byte[] SAVED = learn(FAR, MIC);

  private static float[] sample(String name) {
    try {
      return Arrays.copyOf(Wavs.read(Path.of("samples", name + ".wav")), 7 * RATE);
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  private static byte[] learn(float[] far, float[] mic) {
    EchoCanceller canceller = EchoCanceller.create(RATE, LINEAR);
    assertThat(canceller.learnedPath()).isEmpty();
    canceller.process(far, mic, new float[mic.length]);
    return canceller.learnedPath().orElseThrow().toBytes();
  }

  private static EchoCanceller restored(Settings settings, byte[] saved) throws IOException {
    EchoCanceller canceller = EchoCanceller.create(RATE, settings);
    assertThat(canceller.restore(LearnedPath.fromBytes(saved))).isTrue();
    return canceller;
  }

  private static double erleDb(EchoCanceller canceller, float[] mic, double seconds) {
    float[] out = new float[mic.length];
    canceller.process(FAR, mic, out);
    float[] aligned = Arrays.copyOfRange(out, canceller.latencySamples(), out.length);
    return Signals.ratioDb(mic, aligned, RATE, 0, seconds);
  }

  @ParameterizedTest
  @CsvSource({
    "256, 1, 0, 37",
    "400, 1, 0, 36",
    "256, 0.4, 0, 33",
    "256, 1, 0.007, 28.5",
    "256, 1, 0.0005, 28.5",
    "256, 1, 0.1, 28.5"
  })
  void theFirstSecondIsCancelled(int tailMs, double volume, double laterS, double leastDb)
      throws IOException {
    EchoCanceller canceller = restored(LINEAR.toBuilder().tailMs(tailMs).build(), SAVED);
    float[] mic = Signals.scale(Edits.delayed(MIC, laterS), volume);
    assertThat(erleDb(canceller, mic, 1)).isGreaterThan(leastDb);
  }

  @ParameterizedTest
  @CsvSource({"1, 40, 200", "2, 40, 20", "3, 41, 100", "4, 300, 200", "5, 3, 10"})
  void anotherRoomsPathDoesNoHarm(int seed, int delayMs, int decayMs) throws IOException {
    byte[] other = learn(FAR, Call.echo(FAR, Signals.room(seed, RATE, delayMs, decayMs)));
    for (double seconds : new double[] {1, 6}) {
      assertThat(erleDb(restored(LINEAR, other), MIC, seconds))
          .isGreaterThan(erleDb(EchoCanceller.create(RATE, LINEAR), MIC, seconds) - 1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 6})
  void onHeadphonesItIsNeverUsed(int talker) throws IOException {
    float[] voice =
        Signals.mix(Signals.speech(talker, RATE, 7), Signals.noise(1, FAR.length, 1e-4, 0));
    EchoCanceller canceller = restored(LINEAR, SAVED);
    assertThat(erleDb(canceller, voice, 6)).isBetween(-0.01, 0.01);
    assertThat(canceller.status().delayMs()).isEmpty();
  }

  @Test
  void oneForAnotherStreamIsNotTaken() throws IOException {
    LearnedPath path = LearnedPath.fromBytes(SAVED);
    assertThat(path.toBytes()).isEqualTo(SAVED);
    assertThat(EchoCanceller.create(8000).restore(path)).isFalse();
    assertThat(EchoCanceller.create(RATE, 2, LINEAR).restore(path)).isFalse();
    assertThat(EchoCanceller.create(RATE, LINEAR.toBuilder().maxDelayMs(0).build()).restore(path))
        .isFalse();
  }

  /** Written here as the format is documented, so that a later release must still read it. */
  @Test
  void formatOneIsReadAndANewerOneNamed() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(12 + 4 + 16 + 8 + 4 + 4 + 4 * 65 + 4);
    bytes.put(new byte[] {'u', 'n', 'e', 'c', 'h', 'o', '-', 'p', 'a', 't', 'h', '\n'});
    bytes.putInt(1).putDouble(RATE).putDouble(576).putInt(640).putInt(1).putInt(0).putInt(65);
    bytes.position(bytes.position() + 4 * 64).putFloat(0.5f);
    CRC32 crc = new CRC32();
    crc.update(bytes.array(), 0, bytes.position());
    bytes.putInt((int) crc.getValue());
    float[] mic = Signals.scale(Edits.delayed(FAR, 0.04), 0.5);
    assertThat(restored(LINEAR, bytes.array()).echoPath()[640]).isEqualTo(0.5f);
    assertThat(erleDb(restored(LINEAR, bytes.array()), mic, 1)).isGreaterThan(50);
    assertThatIOException()
        .isThrownBy(() -> LearnedPath.fromBytes(bytes.putInt(12, 2).array()))
        .withMessageContaining("newer release");
  }

  @Test
  void damagedOrForeignBytesAreRefusedWithTheCause() {
    assertThatIOException()
        .isThrownBy(() -> LearnedPath.fromBytes(Wavs.pcm(FAR)))
        .withMessageContaining("not an echo path");
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      int at = trial < 60 ? trial : random.nextInt(SAVED.length);
      byte[] changed = SAVED.clone();
      changed[at] ^= (byte) (1 << random.nextInt(8));
      for (byte[] bad : new byte[][] {changed, Arrays.copyOf(SAVED, at)}) {
        assertThatIOException()
            .isThrownBy(() -> LearnedPath.fromBytes(bad))
            .withMessageStartingWith("it ");
      }
    }
  }
}
