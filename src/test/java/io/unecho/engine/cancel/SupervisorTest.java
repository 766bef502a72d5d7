package io.unecho.engine.cancel;

import static io.unecho.testing.Options.BLOCK;
import static io.unecho.testing.Options.MONO;
import static io.unecho.testing.Options.RATE;
import static io.unecho.testing.Options.block;
import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.engine.align.Aligner;
import io.unecho.engine.cancel.control.Supervisor.EchoState;
import io.unecho.engine.frame.Aligned;
import io.unecho.engine.frame.AlignerFeedback;
import io.unecho.engine.frame.Frame;
import io.unecho.filter.block.BlockFntf;
import io.unecho.filter.block.Learner;
import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The canceller's states, and what each is worth in the linear output. */
class SupervisorTest {
  private static final float[] FAR = Signals.speech(1, RATE, 14);
  private static final float[] PATH = Signals.room(2, RATE, 40, 110);
  private static final float[] ECHO = Call.echo(FAR, PATH);
  private static final float[] ROOM = Signals.noise(99, FAR.length, 1e-4, 0.5);

  private final List<EchoState> states = new ArrayList<>();
  private int longBlocks;
  private float[] mic;
  private float[] out;

  private void run(float[] far, float[] heard) {
    Aligned aligned = new Aligned(MONO);
    Aligner aligner = new Aligner(MONO, aligned);
    AlignerFeedback feedback = new AlignerFeedback();
    Frame frame = new Frame(MONO);
    List<Learner> learners = List.of(Learner.ftf(512), counted(Learner.ftf(2048)));
    Canceller canceller =
        new Canceller(
            MONO,
            new BlockFntf(aligned.far, 16),
            learners,
            aligner.past(),
            aligned,
            feedback,
            frame);
    mic = heard;
    out = new float[mic.length];
    states.clear();
    for (int index = 0; index < mic.length / BLOCK; index++) {
      aligner.process(new float[][] {block(far, index)}, block(mic, index), feedback, true);
      canceller.process(block(mic, index), true);
      System.arraycopy(frame.output, 0, out, index * BLOCK, BLOCK);
      states.add(canceller.state());
    }
  }

  private Learner counted(Learner learner) {
    InvocationHandler counter =
        (proxy, method, arguments) -> {
          longBlocks += method.getName().equals("learn") ? 1 : 0;
          return method.invoke(learner, arguments);
        };
    return (Learner)
        Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {Learner.class}, counter);
  }

  private List<EchoState> states(double fromS, double toS) {
    return states.subList((int) (fromS * RATE / BLOCK), (int) (toS * RATE / BLOCK));
  }

  private double erleDb(double fromS, double toS) {
    return Signals.ratioDb(mic, out, RATE, fromS, toS);
  }

  private double voiceDb(float[] near, double fromS, double toS) {
    return Signals.ratioDb(near, Signals.mix(out, Signals.scale(near, -1)), RATE, fromS, toS);
  }

  private static float[] between(double fromS, double toS, float[] during, float[] otherwise) {
    return Signals.splice(
        Signals.splice(otherwise, during, (int) (fromS * RATE)), otherwise, (int) (toS * RATE));
  }

  private static float[] talker(double fromS, double toS) {
    return between(fromS, toS, Signals.speech(7, RATE, 14), new float[FAR.length]);
  }

  @Test
  void leastSquaresLearnsThePathAndThenHandsItOver() {
    run(FAR, ECHO);
    assertThat(states.stream().distinct())
        .containsExactly(EchoState.SEARCHING, EchoState.ACQUIRING, EchoState.TRACKING);
    assertThat(states(5, 14)).containsOnly(EchoState.TRACKING);
    assertThat(erleDb(0.3, 1.5)).isGreaterThan(35);
    assertThat(erleDb(5, 14)).isGreaterThan(40);
  }

  @Test
  void aDeviceThatDistortsGetsOneShortTrialOfTheLongRecursion() {
    float[] played = FAR.clone();
    for (int i = 0; i < played.length; i++) {
      played[i] += 0.25f * Math.abs(played[i]);
    }
    run(FAR, between(7, 14, Call.echo(played, Signals.scale(PATH, -1)), Call.echo(played, PATH)));

    assertThat(states(2, 14)).contains(EchoState.ACQUIRING);
    assertThat(longBlocks).isBetween(20, 40);
  }

  @Test
  void aNewPathIsAcquiredAnew() {
    run(
        FAR,
        between(7, 14, Call.echo(FAR, Signals.scale(Signals.room(5, RATE, 40.3, 110), -1)), ECHO));
    assertThat(states(7, 7.5)).contains(EchoState.ACQUIRING);
    assertThat(erleDb(7.5, 9)).isGreaterThan(38);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.2, 6})
  void theBackupPathServesAtOnceAfterAMutedMicrophone(double mutedAtS) {
    run(FAR, between(mutedAtS, 10, new float[FAR.length], ECHO));
    assertThat(states(mutedAtS, mutedAtS + 1)).containsSubsequence(EchoState.MUTED, EchoState.GONE);
    assertThat(erleDb(10.02, 10.5)).isGreaterThan(34);
  }

  @Test
  void anEchoThatGoesUnderATalkerIsLetGoAndFoundAgain() {
    float[] near = talker(5, 10);
    run(FAR, Signals.mix(between(6, 11, ROOM, ECHO), near));
    assertThat(states(7.5, 11).stream().distinct()).containsOnly(EchoState.GONE);
    assertThat(Arrays.copyOfRange(out, 8 * RATE, 11 * RATE))
        .isEqualTo(Arrays.copyOfRange(mic, 8 * RATE, 11 * RATE));
    assertThat(erleDb(11.05, 12)).isGreaterThan(35);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 3})
  void aNewVolumeKeepsThePath(double factor) {
    run(FAR, between(7, 14, Call.echo(FAR, Signals.scale(PATH, factor)), ECHO));
    assertThat(erleDb(7.05, 8)).isGreaterThan(27);
  }

  @Test
  void aTalkerInMidAcquisitionDoesNotSpoilThePath() {
    float[] near = talker(1.2, 14);
    run(FAR, Signals.mix(ECHO, near));
    assertThat(voiceDb(near, 1.2, 14)).isGreaterThan(35);
  }

  @Test
  void aPathIsLearnedSoonAfterATalkerWhoWasThereFirst() {
    run(FAR, Signals.mix(ECHO, talker(0, 5)));
    assertThat(erleDb(7, 9)).isGreaterThan(38);
  }

  @Test
  void aHeldNoteIsNotChased() {
    float[] note = between(0.6, 14, Signals.tone(RATE, 1000, 14, 0.05), new float[FAR.length]);
    run(FAR, Signals.mix(ECHO, note));
    assertThat(voiceDb(note, 0.6, 4)).isGreaterThan(15);
  }

  @Test
  void nothingIsLearnedFromAToneSoThePathOutlastsIt() {
    float[] far = Signals.join(FAR, Signals.tone(RATE, 1000, 60, 0.2), FAR);
    run(far, Call.echo(far, PATH));
    assertThat(states(16, 73)).containsOnly(EchoState.TONE);
    assertThat(erleDb(74, 75)).isGreaterThan(40);
  }

  @Test
  void aChimeFirstDoesNotSpoilTheDelayForSpeech() {
    float[] chime = Signals.tone(RATE, 880, 2, 0.3);
    for (int i = 0; i < chime.length; i++) {
      chime[i] *= (float) Math.exp(-5.0 * i / RATE);
    }
    float[] far = Signals.join(chime, FAR);
    run(far, Call.echo(far, Signals.room(2, RATE, 300, 110)));
    assertThat(erleDb(2.8, 4)).isGreaterThan(36);
  }

  @Test
  void aDeviceThatNeverSettlesGetsLittleOfTheTime() {
    float[] far = Signals.speech(1, RATE, 120);
    float[] heard = Call.echo(far, Signals.room(2, RATE, 40, 20));
    float[] other = Call.echo(far, Signals.scale(Signals.room(3, RATE, 40.2, 20), -1));
    for (int at = 0; at + RATE <= heard.length; at += 2 * RATE) {
      System.arraycopy(other, at, heard, at, RATE * 3 / 5);
    }
    run(far, heard);
    assertThat(states(0, 20)).contains(EchoState.ACQUIRING);
    List<EchoState> later = states(40, 120);
    assertThat((double) Collections.frequency(later, EchoState.ACQUIRING) / later.size())
        .isLessThan(0.04);
  }

  @Test
  void aDeviceThatGarblesItsEchoIsNotAcquiredAgainAndAgain() {
    float[] heard = ECHO.clone();
    for (int at = 0, piece = RATE / 5; at + piece <= heard.length; at += 2 * piece) {
      System.arraycopy(
          Signals.scale(Arrays.copyOfRange(ECHO, at, at + piece), -1), 0, heard, at, piece);
    }
    run(FAR, heard);
    List<EchoState> later = states(3, 14);
    assertThat((double) Collections.frequency(later, EchoState.ACQUIRING) / later.size())
        .isLessThan(0.15);
  }

  @Test
  void anAttemptOnADistortingDeviceIsGivenUpEarly() {
    float[] played = FAR.clone();
    for (int i = 0; i < played.length; i++) {
      played[i] = Math.max(-0.01f, Math.min(0.01f, played[i])) * 5;
    }
    run(FAR, Call.echo(played, PATH));
    assertThat(states(0, 2)).containsSubsequence(EchoState.ACQUIRING, EchoState.TRACKING);
  }

  @ParameterizedTest
  @ValueSource(longs = {11, 13})
  void aGuessedEchoThatIsNoneCostsTheVoiceNothing(long seed) {
    run(FAR, Signals.mix(Signals.speech(seed, RATE, 14), Signals.noise(seed, FAR.length, 1e-4, 0)));
    assertThat(states).contains(EchoState.PROBING);
    assertThat(out).isEqualTo(mic);
  }

  @Test
  void anEchoThatBeginsInMidCallIsSoonBorneOut() {
    run(FAR, between(7, 14, ECHO, ROOM));
    assertThat(states(7, 7.3)).containsSubsequence(EchoState.PROBING, EchoState.ACQUIRING);
    assertThat(erleDb(7.5, 9)).isGreaterThan(35);
  }

  @Test
  void anOffsetCostsNoEchoAndStaysInTheOutput() {
    float[] offset = new float[FAR.length];
    Arrays.fill(offset, 0.1f);
    run(FAR, Signals.mix(ECHO, offset));
    mic = ECHO;
    out = Signals.mix(out, Signals.scale(offset, -1));
    assertThat(erleDb(0.3, 14)).isGreaterThan(39);
  }
}
