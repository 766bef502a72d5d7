package io.unecho.offline.review;

import io.unecho.audio.transform.ChannelCensus;
import io.unecho.audio.transform.ChannelCensus.Use;
import io.unecho.offline.render.Timeline;
import io.unecho.offline.survey.Crosstalk;
import io.unecho.offline.survey.Survey;
import io.unecho.offline.survey.Survey.Jump;
import io.unecho.report.Figures;
import io.unecho.text.Notes;
import io.unecho.text.Words;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Words for what was found in a recording, and what was done about it. */
public final class Findings {
  private static final int MOST_JUMPS_NAMED = 4;

  private Findings() {}

  public static Notes channels(ChannelCensus census) {
    if (census.channels() == 1) {
      return Notes.NONE;
    }
    String leftOut = channelsThatAre(Use.LEFT_OUT, census);
    String inverted = channelsThatAre(Use.INVERTED, census);
    return Notes.found(
        "The microphone's "
            + census.channels()
            + " channels were mixed down to one"
            + (leftOut.isEmpty() ? "" : ", leaving out " + leftOut + " as dead or nearly so")
            + (inverted.isEmpty() ? "" : ", inverting " + inverted + " as opposed to the rest")
            + ". --mic-channel takes one, and --each-channel keeps them all.");
  }

  private static String channelsThatAre(Use use, ChannelCensus census) {
    return Words.listed(
        IntStream.range(0, census.channels())
            .filter(channel -> census.use(channel) == use)
            .mapToObj(channel -> "channel " + (channel + 1))
            .toList());
  }

  public static Notes rate(Survey survey, int farRateHz) {
    if (survey.mislabelling() == 1) {
      return Notes.NONE;
    }
    return Notes.warn(
        "One file states a wrong sample rate. The far end is labelled %d Hz, but fits the microphone at %d Hz, and was played at that rate."
            .formatted(farRateHz, Math.round(farRateHz * survey.mislabelling())));
  }

  public static Notes jumps(List<Jump> jumps) {
    if (jumps.isEmpty()) {
      return Notes.NONE;
    }
    String named =
        jumps.stream()
            .limit(MOST_JUMPS_NAMED)
            .map(
                jump ->
                    (jump.byS() > 0 ? "+" : "")
                        + Figures.fixed(1000 * jump.byS(), 0)
                        + " ms near "
                        + Figures.clock(jump.micS()))
            .collect(Collectors.joining(", "));
    return Notes.found(
        "The delay jumps %s, and the far end was cut to follow it: %s%s."
            .formatted(
                jumps.size() == 1 ? "once" : jumps.size() + " times",
                named,
                jumps.size() > MOST_JUMPS_NAMED ? ", and so on" : ""));
  }

  public static Notes tail(Survey survey, double askedMs, double usedMs) {
    if (usedMs == askedMs) {
      return Notes.NONE;
    }
    String cause =
        survey.spreadS() > Timeline.SECOND_ARRIVAL_S
            ? "The echo arrives twice, %s ms apart, as from a second loudspeaker."
                .formatted(Figures.fixed(1000 * survey.spreadS(), 0))
            : "The room rings for more than %s ms.".formatted(Figures.fixed(askedMs, 0));
    return Notes.found(cause + " The tail was lengthened to " + Figures.fixed(usedMs, 0) + " ms.");
  }

  /** Of crosstalk with no echo beside it, for which the far end was withheld. */
  public static String crosstalkAlone(Crosstalk crosstalk) {
    String left = " Nothing was cancelled.";
    return switch (crosstalk.kind()) {
      case OVERHEARD ->
          "The files look swapped: the far end holds an echo of the microphone, and not the other"
              + " way round."
              + left
              + " If they are, exchange --far and --mic.";
      case SAME ->
          "The far end and the microphone hold the same sound."
              + left
              + " Give what the loudspeaker played as the far end.";
      case MIXED_IN, ECHO ->
          "The far end holds the microphone's own voice, as a recorder's mix does, and no echo was"
              + " found beside it."
              + left;
      case UNSURE ->
          "The far end may hold the microphone's own voice, or the files may be swapped."
              + left
              + " If the sound that they share is an echo after all, give --shift "
              + Figures.fixed(1000 * crosstalk.middle().lagS() - 50, 0)
              + "ms.";
    };
  }

  public static Notes crosstalkBesideEcho(Survey survey) {
    if (survey.crosstalk().isEmpty() || survey.onlyCrosstalk()) {
      return Notes.NONE;
    }
    return Notes.warn(
        "The far end also holds the microphone's own voice. That was taken out of it first, so that"
            + " only the echo is cancelled.");
  }
}
