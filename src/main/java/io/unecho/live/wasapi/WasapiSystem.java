package io.unecho.live.wasapi;

import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Feed;
import io.unecho.live.device.Intake;
import io.unecho.live.device.Inventory;
import io.unecho.live.device.SoundSystem;
import io.unecho.live.device.StereoWriter;
import io.unecho.live.device.Stream;
import io.unecho.live.wasapi.ClientStream.Direction;
import java.io.IOException;
import java.util.Arrays;
import org.lwjgl.system.Pointer;

/** The devices of Windows. An output's monitor is its loopback. */
public final class WasapiSystem implements SoundSystem {
  private static final int ACCESS_DENIED = 0x80070005;
  private static final int DEVICE_IN_USE = 0x8889000A;

  /** A loopback, and the silence that keeps it running. */
  private record Loopback(Stream capture, Stream silence) implements Stream {
    @Override
    public boolean connected() {
      return capture.connected() && silence.connected();
    }

    @Override
    public void close() {
      capture.close();
      silence.close();
    }
  }

  private final DeviceEnumerator devices;

  public WasapiSystem() throws IOException {
    try {
      if (!Pointer.BITS64) {
        throw new UnsatisfiedLinkError("Java has 32 bits");
      }
      Win32.startCom();
      Win32.refineTimer();
      devices = new DeviceEnumerator();
    } catch (LinkageError | ComObject.Failure e) {
      throw new IOException(
          "Windows audio does not load ("
              + e.getMessage()
              + "): use a 64-bit Java, or 'unecho process' on recordings",
          e);
    }
  }

  @Override
  public Inventory inventory() throws IOException {
    try {
      return devices.list();
    } catch (ComObject.Failure e) {
      throw new IOException(
          "cannot list the devices (" + e.getMessage() + "): start the Windows Audio service", e);
    }
  }

  @Override
  public int rateHzOf(Endpoint output) {
    try (ComObject client = devices.activate(output)) {
      return ClientStream.mixRateHz(client);
    } catch (ComObject.Failure e) {
      return 0;
    }
  }

  /**
   * A loopback gives no packets while nothing plays, and time would slip. So silence is played on
   * its output meanwhile.
   */
  @Override
  public Stream capture(Endpoint input, boolean voice, int rateHz, Intake intake)
      throws IOException {
    CaptureTransfer transfer = new CaptureTransfer(intake);
    if (input.kind() != Endpoint.Kind.MONITOR) {
      return open(input, Direction.CAPTURE, rateHz, intake.channels(), transfer);
    }
    Stream silence = play(input, rateHz, (out, frames) -> Arrays.fill(out, 0, frames, 0));
    try {
      return new Loopback(
          open(input, Direction.LOOPBACK, rateHz, intake.channels(), transfer), silence);
    } catch (IOException e) {
      silence.close();
      throw e;
    }
  }

  @Override
  public Stream play(Endpoint output, int rateHz, Feed feed) throws IOException {
    return open(output, Direction.RENDER, rateHz, StereoWriter.CHANNELS, new RenderTransfer(feed));
  }

  private Stream open(
      Endpoint device,
      Direction direction,
      int rateHz,
      int channels,
      ClientStream.Transfer transfer)
      throws IOException {
    try {
      return new ClientStream(devices.activate(device), direction, rateHz, channels, transfer);
    } catch (ComObject.Failure e) {
      String mend =
          switch (e.code) {
            case ACCESS_DENIED ->
                ": let desktop apps use the microphone, in the privacy settings of Windows";
            case DEVICE_IN_USE -> ": close the program that has exclusive control of it";
            default ->
                " ("
                    + e.getMessage()
                    + "): check that it is plugged in, or choose another from 'unecho devices'";
          };
      throw new IOException("cannot open '" + device.name() + "'" + mend, e);
    }
  }

  /** The list is read twice a second instead. */
  @Override
  public void onChange(Runnable listener) {}

  @Override
  public void close() {}
}
