package io.unecho;

import static io.unecho.testing.Edits.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import io.unecho.testing.Wavs;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SampleFormsTest {
  private static final float[] LEFT = Signals.speech(1, RATE, 2);
  private static final byte[] FAR = Wavs.pcm(LEFT, Signals.scale(LEFT, 0.5));
  private static final byte[] MIC = Wavs.pcm(Call.echo(LEFT, Signals.room(2, RATE, 40, 20)));
  private static final int FRAMES = LEFT.length;

  private static EchoCanceller stereo() {
    return EchoCanceller.create(RATE, 2, Settings.defaults());
  }

  private static byte[] after(int skipped, byte[] bytes) {
    return ByteBuffer.allocate(skipped + bytes.length).put(skipped, bytes).array();
  }

  private static ByteBuffer bigEndian(byte[] little) {
    ByteBuffer big = ByteBuffer.allocateDirect(6 + little.length).position(6);
    big.asShortBuffer().put(ByteBuffer.wrap(little).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer());
    return big;
  }

  @Test
  void everyFormAtAnyOffsetGivesTheSameSamples() {
    float[] floats = new float[FRAMES];
    stereo().process(Wavs.samples(FAR), Wavs.samples(MIC), floats);
    byte[] expected = Wavs.pcm(floats);

    float[] shifted = new float[3 + FRAMES];
    stereo()
        .process(
            Wavs.samples(after(2, FAR)), 1, Wavs.samples(after(4, MIC)), 2, shifted, 3, FRAMES);
    assertThat(Arrays.copyOfRange(shifted, 3, shifted.length)).isEqualTo(floats);

    byte[] bytes = new byte[5 + MIC.length];
    stereo().process(after(1, FAR), 1, after(3, MIC), 3, bytes, 5, FRAMES);
    assertThat(bytes).isEqualTo(after(5, expected));

    ByteBuffer buffer = bigEndian(MIC);
    stereo().process(bigEndian(FAR), buffer, buffer);
    assertThat(buffer).isEqualTo(bigEndian(expected));
  }

  @Test
  void lengthsThatCannotBeRightAreRefused() {
    EchoCanceller mono = EchoCanceller.create(RATE);
    float[] block = new float[160];
    assertThatIndexOutOfBoundsException().isThrownBy(() -> stereo().process(block, block, block));
    assertThatIndexOutOfBoundsException()
        .isThrownBy(() -> mono.process(block, -1, block, 0, block, 0, 1));
    assertThatIndexOutOfBoundsException()
        .isThrownBy(() -> mono.process(FAR, 0, MIC, 1, MIC, 0, FRAMES));
  }

  @Test
  void aProgramMayReuseAFarBufferThatIsTwiceTooLong() {
    float[] far = Signals.speech(1, 16000, 1);
    float[] mic = Call.echo(far, Signals.room(2, 16000, 10, 5));
    float[] exact = new float[mic.length];
    float[] roomy = new float[mic.length];
    EchoCanceller.create(16000).process(far, mic, exact);
    EchoCanceller.create(16000).process(Signals.join(far, mic), mic, roomy);
    assertThat(roomy).isEqualTo(exact);
    short[] block = new short[160];
    EchoCanceller.create(16000).process(new short[320], block, block);
    assertThat(block).containsOnly(0);
  }
}
