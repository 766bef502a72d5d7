package io.unecho.live.device;

import java.util.Optional;

/** All the devices that exist at one moment. */
public record Inventory(Devices inputs, Devices outputs) {
  public boolean has(Endpoint device) {
    return inputs.withId(device.id()).isPresent() || outputs.withId(device.id()).isPresent();
  }

  public Optional<Endpoint> monitorOf(Endpoint output) {
    return inputs.first(input -> input.kind() == Endpoint.Kind.MONITOR && input.hears(output));
  }
}
