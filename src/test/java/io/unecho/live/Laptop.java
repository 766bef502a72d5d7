package io.unecho.live;

import static io.unecho.live.SoundServer.await;

import io.unecho.testing.Signals;
import io.unecho.testing.Wavs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Loudspeakers, a room and a stereo microphone, made of a sound server's own devices. None of its
 * streams asks for bursts shorter than the 50 ms that a server gives by itself.
 */
final class Laptop implements AutoCloseable {
  static final int RATE = 16000;
  static final double SOUND_RMS = 0.05;
  static final String LAUNCHER = Path.of("unecho").toAbsolutePath().toString();

  final SoundServer server;
  private final Path sound;
  private final boolean configured;
  private final Map<String, String> modules = new HashMap<>();

  Laptop(SoundServer.Kind kind, Path folder) throws Exception {
    this(kind, folder, true);
  }

  /** One whose user has never chosen a default microphone. */
  static Laptop unconfigured(SoundServer.Kind kind, Path folder) throws Exception {
    return new Laptop(kind, folder, false);
  }

  private Laptop(SoundServer.Kind kind, Path folder, boolean configured) throws Exception {
    this.configured = configured;
    server = new SoundServer(kind, folder);
    sound =
        Wavs.write(folder.resolve("sound.wav"), RATE, Signals.noise(1, 100 * RATE, SOUND_RMS, 0.9));
    furnish();
  }

  void furnish() throws Exception {
    addOutput("room");
    addMicrophone("built-in", "room");
    if (configured) {
      makeDefault("source", "built-in");
    }
    addLoudspeaker("speakers");
  }

  void addOutput(String name) throws Exception {
    load(name, "module-null-sink", "sink", "rate=48000 channels=2 norewinds=1");
  }

  void addMicrophone(String name, String room) throws Exception {
    load(name, "module-remap-source", "source", "master=" + room + ".monitor");
  }

  /** A microphone that either server ranks over the others. */
  void addHeadsetMicrophone(String name) throws Exception {
    String rank = "source_properties='device.class=sound device.bus=usb priority.session=2500'";
    Path pipe = sound.resolveSibling(name + ".pipe");
    server.pactl("load-module", "module-pipe-source", "source_name=" + name, "file=" + pipe, rank);
    awaitListed("source", name);
  }

  /** A microphone that needs no output to stand on, and hears nothing. */
  void addDeafMicrophone(String name) throws Exception {
    modules.put(
        name,
        server.kind == SoundServer.Kind.PULSEAUDIO
            ? server.pactl("load-module", "module-null-source", "source_name=" + name)
            : server.pactl(
                "load-module",
                "module-null-sink",
                "media.class=Audio/Source/Virtual sink_name=" + name));
    awaitListed("source", name);
  }

  private void load(String name, String module, String side, String more) throws Exception {
    String naming = "%s_name=%s %1$s_properties=device.description=%2$s".formatted(side, name);
    modules.put(name, server.pactl("load-module", module, naming, more));
    awaitListed(side, name);
  }

  void awaitListed(String side, String name) throws Exception {
    await(() -> server.pactl("list", "short", side + "s").contains("\t" + name + "\t"));
  }

  /** A new default output, whose sound reaches the room a little later. */
  void addLoudspeaker(String name) throws Exception {
    addOutput(name);
    if (server.kind == SoundServer.Kind.PULSEAUDIO) {
      server.pactl(
          "load-module",
          "module-loopback",
          "sink=room latency_msec=200 adjust_time=0 sink_dont_move=1 source_dont_move=1",
          "source=" + name + ".monitor");
    } else {
      server.start(
          "room.log",
          "pw-loopback",
          "--delay=0.06",
          "--capture-props=node.dont-reconnect=true stream.capture.sink=true node.target=" + name,
          "--playback-props=node.dont-reconnect=true node.target=room");
    }
    makeDefault("sink", name);
  }

  void makeDefault(String side, String name) throws Exception {
    server.pactl("set-default-" + side, name);
  }

  void unplug(String name) throws Exception {
    server.pactl("unload-module", modules.remove(name));
  }

  /** Starts the launcher, with all that it prints going to a file of this name. */
  Process unecho(String log, Object... arguments) throws IOException {
    // A shell that put the tests in the background has them ignore Ctrl-C, and they pass that on.
    Stream<String> launch = Stream.of("env", "--default-signal=INT", LAUNCHER);
    return server.start(log, Stream.concat(launch, Stream.of(arguments)).toArray());
  }

  Path sound() {
    return sound;
  }

  Process play(String output) throws IOException {
    return server.start("play.log", "paplay", "--latency-msec=400", "-d", output, sound);
  }

  Process listen(String input) throws IOException {
    return server.start(
        server.program(
            "parec",
            "--raw",
            "--format=s16le",
            "--rate=" + RATE,
            "--channels=1",
            "--latency-msec=100",
            "-d",
            input));
  }

  /**
   * The level of a listener's next second against the played sound's. It is the median of ten
   * pieces, so that one dropout on a busy machine decides nothing.
   */
  static double nextSecondDb(Process listener) throws IOException {
    InputStream stream = listener.getInputStream();
    float[] heard = Wavs.samples(stream.readNBytes(2 * RATE));
    if (heard.length < RATE) {
      throw new IOException("the input has gone");
    }
    double[] levels =
        IntStream.range(0, 10)
            .mapToDouble(
                piece ->
                    Signals.rms(
                        Arrays.copyOfRange(heard, piece * RATE / 10, (piece + 1) * RATE / 10)))
            .sorted()
            .toArray();
    return 20 * Math.log10(levels[5] / SOUND_RMS + 1e-6);
  }

  @Override
  public void close() {
    server.close();
  }
}
