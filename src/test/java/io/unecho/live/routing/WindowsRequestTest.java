package io.unecho.live.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.unecho.live.device.Devices;
import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Inventory;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WindowsRequestTest {
  private static final Endpoint MIC = Endpoint.named("Microphone (Realtek Audio)");
  private static final Endpoint SPEAKERS = Endpoint.named("Speakers (Realtek Audio)");
  private static final Endpoint WIDE = Endpoint.named("CABLE In 16ch (VB-Audio Virtual Cable)");
  private static final Endpoint CABLE = Endpoint.named("CABLE Input (VB-Audio Virtual Cable)");
  private static final Endpoint CALL = Endpoint.named("CABLE Output (VB-Audio Virtual Cable)");
  private static final DeviceRequest NO_FLAGS =
      new DeviceRequest(null, null, null, null, false, true, false);

  private static Endpoint monitor(Endpoint output) {
    String name = "Monitor of " + output.name();
    return new Endpoint(name, name, Endpoint.Kind.MONITOR, 0, output.id(), 0);
  }

  /** The first output is the default. */
  private static Router router(DeviceRequest request, Endpoint defaultInput, Endpoint... outputs)
      throws IOException {
    List<Endpoint> inputs =
        Stream.concat(Stream.of(CALL, MIC), Stream.of(outputs).map(WindowsRequestTest::monitor))
            .toList();
    return new Router(
        request,
        new Inventory(
            new Devices("input", inputs, defaultInput.id()),
            new Devices("output", List.of(outputs), outputs[0].id())),
        "Windows 11");
  }

  @Test
  void oneCableIsEnoughEvenIfItsEndIsTheDefaultInput() throws IOException {
    for (Endpoint defaultInput : List.of(MIC, CALL)) {
      Router router = router(NO_FLAGS, defaultInput, SPEAKERS, WIDE, CABLE);
      assertThat(router.first()).isEqualTo(new Routing(MIC, monitor(SPEAKERS), null, CABLE, null));
      assertThat(router.resultInput()).contains(CALL);
      assertThat(router.request().virtual()).isFalse();
    }
  }

  @Test
  void aMissingCableAndOneThatIsTheDefaultOutputAreNamed() {
    assertThatIOException()
        .isThrownBy(() -> router(NO_FLAGS, MIC, SPEAKERS))
        .withMessageContaining("install VB-CABLE");
    assertThatIOException()
        .isThrownBy(() -> router(NO_FLAGS, MIC, WIDE, CABLE, SPEAKERS))
        .withMessageContaining("choose your loudspeaker");
  }

  @Test
  void namesFromBeforeThereWereMonitorsStillChoose() throws IOException {
    DeviceRequest old =
        new DeviceRequest("realtek", "OpenAL Soft on CABLE", null, null, false, false, false);
    assertThat(router(old, CALL, SPEAKERS, CABLE).first())
        .isEqualTo(new Routing(MIC, CALL, null, null, null));
  }
}
