package io.unecho.audio.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads ffmpeg's messages as they come: first what the input holds, then what is wrong with it. */
public final class FfmpegLog {
  private static final Pattern LINE =
      Pattern.compile("(?:\\[([^]]*) @ [^]]*] )*\\[(fatal|error|warning|info|verbose)] +(.*)");
  private static final Pattern AUDIO =
      Pattern.compile("Stream #0:\\S+: Audio: (\\w+).*?, (\\d+ Hz, [^,]+), ([^,]+).*");
  private static final Pattern TITLE = Pattern.compile("title +: (.*)");
  private static final Pattern DURATION = Pattern.compile("Duration: (\\d+):(\\d+):([\\d.]+),.*");
  private static final Pattern FILLED = Pattern.compile("adding (\\d+) audio samples of silence");

  private static final Pattern INPUT = Pattern.compile("Input #0, (\\S+), from .*");
  private static final Pattern CORRUPT = Pattern.compile("Packet corrupt \\(stream = (\\d+).*");
  private static final Pattern SECONDS = Pattern.compile("-?\\d+\\.\\d+");
  private static final String AFTER_PROBING = "";

  /** {@code bits} is 0 for a coding that has no depth. */
  public record Track(String description, int bits) {}

  private final CountDownLatch described = new CountDownLatch(1);
  private final CountDownLatch ended = new CountDownLatch(1);
  private final List<Track> tracks = new ArrayList<>();
  private int streams;
  private boolean inAudio;
  private double seconds = Double.NaN;
  private boolean estimated;
  private boolean guessed;
  private long filledSamples;
  private double startS = Double.NaN;
  private String demuxer = "";
  private final Set<String> audioStreams = new HashSet<>();

  /** By the number of the stream, or the part of ffmpeg that spoke while it probed the input. */
  private final Map<String, String> firstErrors = new LinkedHashMap<>();

  private FfmpegLog() {}

  static FfmpegLog follow(InputStream messages) {
    FfmpegLog log = new FfmpegLog();
    Thread reader = new Thread(() -> log.read(messages), "unecho-ffmpeg-log");
    reader.setDaemon(true);
    reader.start();
    return log;
  }

  private void read(InputStream messages) {
    try (BufferedReader lines = new BufferedReader(new InputStreamReader(messages, UTF_8))) {
      for (String line; (line = lines.readLine()) != null; ) {
        Matcher parts = LINE.matcher(line);
        if (parts.matches()) {
          take(String.valueOf(parts.group(1)), parts.group(2), parts.group(3));
        }
      }
    } catch (IOException stopped) {
      // It was ended, and has no more to say.
    } finally {
      described.countDown();
      ended.countDown();
    }
  }

  private synchronized void take(String source, String level, String text) {
    Matcher filled = FILLED.matcher(text);
    Matcher corrupt = CORRUPT.matcher(text);
    if (corrupt.matches()) {
      firstErrors.putIfAbsent(corrupt.group(1), text);
    } else if (level.equals("error") || level.equals("fatal")) {
      firstErrors.putIfAbsent(demuxer.isEmpty() ? source : AFTER_PROBING, text);
    } else if (Double.isNaN(startS) && SECONDS.matcher(text).matches()) {
      startS = Double.parseDouble(text);
    } else if (text.startsWith("Output #0")) {
      described.countDown();
    } else if (described.getCount() > 0) {
      describe(text);
    } else if (filled.matches()) {
      filledSamples += Long.parseLong(filled.group(1));
    }
  }

  private void describe(String text) {
    Matcher audio = AUDIO.matcher(text);
    Matcher input = INPUT.matcher(text);
    Matcher title = TITLE.matcher(text);
    Matcher duration = DURATION.matcher(text);
    if (text.startsWith("Stream #0:") && !text.contains(" -> #")) {
      streams++;
      inAudio = text.contains(": Audio: ");
      if (inAudio) {
        audioStreams.add(String.valueOf(streams - 1));
        tracks.add(
            audio.matches()
                ? new Track(audio.group(1) + ", " + audio.group(2), bits(audio.group(3)))
                : new Track("unreadable", 0));
      }
    } else if (inAudio && title.matches()) {
      Track last = tracks.remove(tracks.size() - 1);
      tracks.add(new Track('"' + title.group(1) + "\", " + last.description, last.bits));
    } else if (input.matches()) {
      demuxer = input.group(1);
    } else if (duration.matches()) {
      seconds =
          3600 * Double.parseDouble(duration.group(1))
              + 60 * Double.parseDouble(duration.group(2))
              + Double.parseDouble(duration.group(3));
    }
    estimated |= text.startsWith("Estimating duration");
    guessed |= text.contains("only with low score");
  }

  private static int bits(String sampleFormat) {
    if (sampleFormat.startsWith("u8") || sampleFormat.startsWith("s16")) {
      return 16;
    }
    return sampleFormat.matches("s32p? \\((1[7-9]|2[0-4]) bit\\).*") ? 24 : 0;
  }

  /** The input's audio tracks. This waits until ffmpeg has listed them. */
  public List<Track> tracks() throws IOException {
    try {
      described.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("stopped while waiting for ffmpeg");
    }
    synchronized (this) {
      return List.copyOf(tracks);
    }
  }

  void awaitEnd() throws InterruptedException {
    ended.await();
  }

  /** The input's length, or NaN. */
  public synchronized double seconds() {
    return seconds;
  }

  /** Whether that length is stated, and is the audio's own. */
  public synchronized boolean secondsAreExact() {
    return streams == 1 && !estimated;
  }

  /** Whether ffmpeg doubts that the input is of the format that it took it for. */
  public synchronized boolean guessed() {
    return guessed;
  }

  /** The silence that was put where the timestamps showed a hole. */
  public synchronized long filledSamples() {
    return filledSamples;
  }

  /** The time that a filter has printed first, or NaN. */
  public synchronized double startS() {
    return startS;
  }

  /** The first that may concern the audio. Probing decodes a video too, and its errors do not. */
  public synchronized Optional<String> firstError() {
    return firstErrors.entrySet().stream()
        .filter(error -> concernsAudio(error.getKey()))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private boolean concernsAudio(String source) {
    return streams == audioStreams.size()
        || audioStreams.contains(source)
        || source.equals(AFTER_PROBING)
        || source.equals(demuxer);
  }
}
