package io.unecho;

import static io.unecho.testing.Phone.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.unecho.testing.Call;
import io.unecho.testing.Edits;
import io.unecho.testing.Phone;
import io.unecho.testing.Phone.Block;
import io.unecho.testing.Signals;
import io.unecho.testing.Wavs;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CallCancellerTest {
  private final AtomicLong clock = new AtomicLong();

  private CallCanceller canceller(int playbackRateHz, int channels) {
    return new CallCanceller(playbackRateHz, channels, RATE, Settings.defaults(), clock::get);
  }

  /** {@code play} hands a block over. Returns the output, aligned with the microphone. */
  private float[] run(
      Phone phone, CallCanceller canceller, Consumer<Block> play, Predicate<Block> kept) {
    float[] out = phone.mic.clone();
    for (Block block : phone.blocks) {
      clock.set((long) (block.time() * 1e9 / RATE));
      if (block.played()) {
        play.accept(block);
      } else if (kept.test(block)) {
        canceller.clean(out, block.from(), block.length());
      }
    }
    return Arrays.copyOfRange(out, canceller.latencySamples(), out.length);
  }

  private float[] run(Phone phone, CallCanceller canceller, Predicate<Block> kept) {
    return run(
        phone, canceller, one -> canceller.played(phone.source, one.from(), one.length()), kept);
  }

  /** In call 18 playback ends within a captured block, and in call 24 it restarts in mid-word. */
  @ParameterizedTest
  @CsvSource({"1, 200", "2, -200", "3, 200", "4, -200", "18, -200", "24, -200"})
  void burstsGapsAndTwoClocksCostLittle(int seed, double ppm) {
    Phone phone = new Phone(seed, 40, 100, ppm, 14, 27);
    CallCanceller canceller = canceller(RATE, 1);
    float[] out = run(phone, canceller, block -> true);
    float[] paired = new Call(RATE, Settings.defaults(), phone.sounded, phone.mic).out();
    assertThat(Signals.ratioDb(out, paired, RATE, 0, 39)).isLessThan(2.5);
    assertThat(canceller.status().driftPpm()).isCloseTo(ppm, within(10.0));
  }

  @Test
  void aTalkerIsKeptWhilePlaybackRestarts() {
    double meanDb = 0;
    for (int seed = 1; seed <= 6; seed++) {
      Phone phone = new Phone(seed, 10, 100, 0, 6);
      float[] near = Signals.scale(Edits.only(Signals.speech(100 + seed, RATE, 10), 5, 10), 0.5);
      System.arraycopy(Signals.mix(phone.mic, near), 0, phone.mic, 0, near.length);
      float[] out = run(phone, canceller(RATE, 1), block -> true);
      float[] harm = Signals.mix(out, Signals.scale(Arrays.copyOf(near, out.length), -1));
      meanDb += Signals.ratioDb(near, harm, RATE, 6.7, 8.5) / 6;
    }
    assertThat(meanDb).isGreaterThan(25);
  }

  @Test
  void itRecoversFromCapturedSoundThatWasLost() {
    Phone phone = new Phone(5, 16, 40, 0);
    float[] out =
        run(phone, canceller(RATE, 1), block -> Math.abs(block.from() - 6 * RATE) > RATE / 5);
    assertThat(Signals.ratioDb(phone.mic, out, RATE, 8.5, 15)).isGreaterThan(42);
  }

  @ParameterizedTest
  @CsvSource({"48000, 2", "44100, 1"})
  void playbackMayHaveAnotherRate(int rateHz, int channels) {
    Phone phone = new Phone(6, 10, 40, 0);
    float[] wide = Edits.stretched(phone.source, (double) rateHz / RATE);
    byte[] pcm = channels == 1 ? Wavs.pcm(wide) : Wavs.pcm(wide, wide);
    IntUnaryOperator place = frame -> 2 * channels * (int) ((long) frame * rateHz / RATE);
    CallCanceller canceller = canceller(rateHz, channels);
    Consumer<Block> play =
        block -> {
          int from = place.applyAsInt(block.from());
          canceller.played(pcm, from, place.applyAsInt(block.from() + block.length()) - from);
        };
    float[] out = run(phone, canceller, play, block -> true);
    assertThat(Signals.ratioDb(phone.mic, out, RATE, 3, 9)).isGreaterThan(42);
  }

  /** As on files: the clock stands still, and seconds are handed over at once. */
  @ParameterizedTest
  @CsvSource({"160, 160", "1600, 1600", "48000, 320"})
  void itWorksFasterThanRealTime(int playedFrames, int capturedFrames) {
    float[] far = Signals.speech(1, RATE, 12);
    float[] mic = Call.echo(far, Signals.room(2, RATE, 20, 100));
    float[] out = mic.clone();
    CallCanceller canceller = canceller(RATE, 1);
    for (int at = 0; at < far.length; at += capturedFrames) {
      if (at % playedFrames == 0) {
        canceller.played(far, at, playedFrames);
      }
      canceller.clean(out, at, capturedFrames);
    }
    assertThat(Signals.ratioDb(mic, out, RATE, 3, 12)).isGreaterThan(38);
  }

  @Test
  void withNothingPlayedTheMicrophonePassesToTheBit() {
    byte[] voice = Wavs.pcm(Signals.speech(7, RATE, 1));
    ByteBuffer out = ByteBuffer.wrap(voice.clone()).order(ByteOrder.LITTLE_ENDIAN);
    CallCanceller canceller = CallCanceller.create(RATE);
    canceller.clean(out);
    int late = 2 * canceller.latencySamples();
    assertThat(out.position()).isZero();
    assertThat(Arrays.copyOfRange(out.array(), late, voice.length))
        .isEqualTo(Arrays.copyOf(voice, voice.length - late));
    assertThatIllegalArgumentException().isThrownBy(() -> canceller.clean(voice, 0, 3));
  }
}
