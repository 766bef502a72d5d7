package io.unecho.live.stream;

import io.unecho.live.device.AudioThread;
import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Feed;
import io.unecho.live.device.Stream;
import io.unecho.live.device.VirtualMicrophone;
import java.io.IOException;
import java.util.Optional;

/**
 * Carries a call's sound between the devices and its pipeline. One thread opens the streams. Each
 * new stream takes over from the last of its kind.
 */
public interface Backend extends AutoCloseable {
  /** For the user: which one this is, and why if that is not the best. */
  String description();

  Pipeline pipeline();

  /** What the engine thread does. */
  AudioThread.Task engine();

  Stream captureMicrophone(Endpoint input) throws IOException;

  Stream captureFarEnd(Endpoint input) throws IOException;

  /** Plays a sound, and takes that as the far end. */
  Stream playFarEnd(Endpoint output, Feed sound) throws IOException;

  Stream playResult(Endpoint output) throws IOException;

  /** Lets it adjust its streams to what they have shown. Called soon after any was opened. */
  default void tend() {}

  /** There is one exactly if it was asked for. */
  Optional<VirtualMicrophone> virtualMicrophone();

  /** After its streams and the engine thread. */
  @Override
  void close();
}
