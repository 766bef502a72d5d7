package io.unecho.cli.live;

import io.unecho.cli.common.Subcommand;
import io.unecho.live.Backends;
import io.unecho.live.device.Devices;
import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Inventory;
import io.unecho.live.device.SoundSystem;
import io.unecho.text.UserText;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(description = "List the sound devices.")
public final class DevicesCommand extends Subcommand {
  @Override
  protected void run() throws IOException {
    Inventory inventory;
    try (SoundSystem system = Backends.findSystem()) {
      inventory = system.inventory();
    }
    Devices inputs = inventory.inputs();
    Devices outputs = inventory.outputs();
    if (inputs.all().isEmpty() && outputs.all().isEmpty()) {
      throw new IOException(
          "there are no sound devices: plug one in, and on Linux start PulseAudio or PipeWire");
    }
    print("Inputs, for --mic-device and --far-device:", inputs);
    print("Outputs, for --out-device and --speaker-device:", outputs);
  }

  private void print(String heading, Devices devices) {
    out().println(heading);
    int number = 0;
    for (Endpoint device : devices.all()) {
      String marks =
          (device.id().equals(devices.defaultId()) ? "  [default]" : "")
              + (device.kind() == Endpoint.Kind.MONITOR ? "  [monitor]" : "");
      out().println("  " + ++number + "  " + UserText.oneLine(device.name()) + marks);
    }
  }
}
