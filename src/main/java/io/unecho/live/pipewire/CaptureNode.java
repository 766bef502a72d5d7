package io.unecho.live.pipewire;

import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Intake;
import io.unecho.live.device.Stream;
import io.unecho.live.stream.Pipeline;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** A stream that records one device, and carries its cycles to an intake. */
final class CaptureNode implements Stream {
  /** More than this is cut off a backlog, and a longer loss is not filled. */
  private static final int MOST_S = 1;

  private final Client client;
  private final NodeStream stream;
  private final int blockFrames;
  private final Intake intake;
  private final int channels;
  private final int rateHz;
  private final float[] samples;
  private final CycleGaps gaps = new CycleGaps();
  private long cycle;
  private volatile int periodFrames;
  private boolean periodHeld;
  private int lostFrames;

  /** {@code voice} marks the stream as a call's. {@code onCycle} is posted for each cycle. */
  CaptureNode(
      Client client,
      Endpoint input,
      boolean voice,
      Pipeline pipeline,
      Intake intake,
      PosixSemaphore onCycle)
      throws IOException {
    this.client = client;
    this.intake = intake;
    blockFrames = pipeline.blockFrames();
    channels = intake.channelsToCapture(input);
    rateHz = pipeline.rateHz();
    samples = new float[MOST_S * rateHz * channels];
    NodeStream.Format format = new NodeStream.Format(rateHz, channels, blockFrames);
    stream = new NodeStream(client, true, properties(input, voice), format, onCycle);
  }

  private static Map<String, String> properties(Endpoint input, boolean voice) {
    boolean monitor = input.kind() == Endpoint.Kind.MONITOR;
    Map<String, String> properties = new HashMap<>();
    // The desktop shows who uses the microphone by this.
    properties.put("application.name", "unecho");
    properties.put("media.category", "Capture");
    properties.put("media.name", voice ? "microphone" : "far end");
    properties.put("node.name", voice ? "unecho-microphone" : "unecho-far-end");
    properties.put("target.object", monitor ? input.master() : input.id());
    properties.put("stream.capture.sink", String.valueOf(monitor));
    // The router chooses the device. The session manager might choose our own source.
    properties.put("node.dont-reconnect", "true");
    properties.put("node.dont-fallback", "true");
    // It would apply the volume, mute and device that it remembers for other programs' calls.
    properties.put("state.restore-props", "false");
    properties.put("state.restore-target", "false");
    if (voice) {
      properties.put("media.role", "Communication");
    }
    return properties;
  }

  /** Engine thread: passes on the cycles that have come. Returns whether the intake took any. */
  boolean drain() {
    if (!stream.tryAcquire()) {
      return false;
    }
    int frames = 0;
    // A cycle that comes meanwhile is read too, so that the clock is that of the newest buffer.
    for (long before = -1; (cycle = stream.readClock()) != before; before = cycle) {
      for (int count; (count = stream.read(samples, frames)) >= 0; frames += count) {
        periodFrames = count;
      }
    }
    double position = (double) stream.graphPosition() * rateHz / stream.graphRateHz();
    stream.release();
    if (frames == 0) {
      return false;
    }
    lostFrames = gaps.lostBefore(position, frames, periodFrames);
    if (lostFrames > 0 && lostFrames < MOST_S * rateHz) {
      intake.acceptLoss(lostFrames);
    }
    return intake.accept(samples, channels, frames);
  }

  /** The time of the newest cycle that was passed on. */
  long cycle() {
    return cycle;
  }

  int periodFrames() {
    return periodFrames;
  }

  /** The frames that were lost just before those. */
  int lostFrames() {
    return lostFrames;
  }

  Intake intake() {
    return intake;
  }

  /**
   * Once the server has granted our period, rounded down or not, keeps other programs from changing
   * it: the sound card's delay goes with it. One that is already shorter is left alone.
   *
   * <p>A forced period could match the block. But PipeWire 1 restarts the whole graph for that,
   * which cuts a hole in the voice and in what the loudspeaker plays.
   */
  void holdPeriod() {
    int period = periodFrames;
    if (!periodHeld && period > blockFrames / 2 && period <= blockFrames) {
      periodHeld = true;
      client.locked(() -> stream.setProperty("node.lock-quantum", "true"));
    }
  }

  @Override
  public boolean connected() {
    return stream.connected();
  }

  @Override
  public void close() {
    client.locked(stream::destroy);
  }
}
