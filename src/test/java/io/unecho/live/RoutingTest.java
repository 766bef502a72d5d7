package io.unecho.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class RoutingTest {
  private static final Devices INPUTS =
      new Devices(
          "input", List.of("USB Headset", "USB Headset 2", "Monitor of Speakers"), "USB Headset 2");

  @Test
  void aDeviceIsChosenByNumberNameOrPart() throws IOException {
    assertThat(INPUTS.choose()).isEqualTo("USB Headset 2");
    assertThat(INPUTS.choose("3")).isEqualTo("Monitor of Speakers");
    assertThat(INPUTS.choose("usb headset")).isEqualTo("USB Headset");
    assertThat(INPUTS.choose("speak")).isEqualTo("Monitor of Speakers");
    assertThatIOException()
        .isThrownBy(() -> INPUTS.choose("usb"))
        .withMessageContaining("more than one input");
    assertThatIOException()
        .isThrownBy(() -> INPUTS.choose("webcam"))
        .withMessageContaining("1 'USB Headset', 2 'USB Headset 2'");
  }

  @Test
  void feedbackIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Routing("mic", "Monitor of a", null, "a"))
        .withMessageContaining("--out-device");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Routing("mic", null, "a", "a"))
        .withMessageContaining("fed back");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Routing("unecho", "far", null, "unecho-feed"))
        .withMessageContaining("--mic-device");
  }

  @Test
  void eachSystemIsToldItsLoopbackDevice() throws IOException {
    assertThat(Routing.defaultFar(INPUTS, new Devices("output", List.of("Speakers"), ""), "Linux"))
        .isEqualTo("Monitor of Speakers");
    Devices outputs = new Devices("output", List.of("Headphones"), "");
    assertThatIOException()
        .isThrownBy(() -> Routing.defaultFar(INPUTS, outputs, "Mac OS X"))
        .withMessageContaining("BlackHole");
    assertThatIOException()
        .isThrownBy(() -> Routing.defaultFar(INPUTS, outputs, "Windows 11"))
        .withMessageContaining("VB-CABLE");
  }
}
