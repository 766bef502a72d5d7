package io.unecho.cli;

import io.unecho.live.Devices;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(description = "List the sound devices.")
final class DevicesCommand extends Subcommand {
  @Override
  void run() throws IOException {
    Devices inputs = Devices.inputs();
    Devices outputs = Devices.outputs();
    if (inputs.names().isEmpty() && outputs.names().isEmpty()) {
      throw new IOException(
          "there are no sound devices: plug one in, and on Linux start PulseAudio or PipeWire");
    }
    print("Inputs, for --mic-device and --far-device:", inputs);
    print("Outputs, for --out-device and --speaker-device:", outputs);
  }

  private void print(String heading, Devices devices) {
    out().println(heading);
    int number = 0;
    for (String name : devices.names()) {
      String marks =
          (name.equals(devices.preferred()) ? "  [default]" : "")
              + (Devices.isMonitor(name) ? "  [monitor]" : "");
      out().println("  " + ++number + "  " + Text.oneLine(name) + marks);
    }
  }
}
