package io.unecho.live.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.unecho.live.device.Devices;
import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Endpoint.Kind;
import io.unecho.live.device.Inventory;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouterTest {
  private static final Endpoint BUILT_IN =
      new Endpoint("in.0", "Built-in", Kind.PLAIN, 2, "", 2000);
  private static final Endpoint HEADSET = new Endpoint("in.1", "Headset", Kind.PLAIN, 1, "", 2100);
  private static final Endpoint WEBCAM = new Endpoint("in.2", "Webcam", Kind.PLAIN, 1, "", 1000);
  private static final Endpoint OWN = new Endpoint("unecho", "unecho", Kind.OWN, 1, "", 0);
  private static final Endpoint SPEAKERS = Endpoint.named("Speakers");
  private static final Endpoint HDMI = Endpoint.named("HDMI");
  private static final DeviceRequest NO_FLAGS = request(null, null, null);

  private static DeviceRequest request(String mic, String far, String out) {
    return new DeviceRequest(mic, far, null, out, false, out == null, false);
  }

  private static Endpoint monitor(Endpoint output) {
    return new Endpoint(
        output.id() + ".monitor", "Monitor of " + output.name(), Kind.MONITOR, 2, output.id(), 0);
  }

  /** Both outputs with their monitors, and these inputs, of which the first is the default. */
  private static Inventory desk(Endpoint defaultOutput, Endpoint... inputs) {
    return new Inventory(
        new Devices(
            "input",
            Stream.concat(Stream.of(inputs), Stream.of(monitor(SPEAKERS), monitor(HDMI)))
                .distinct()
                .toList(),
            inputs[0].id()),
        new Devices("output", List.of(SPEAKERS, HDMI), defaultOutput.id()));
  }

  private static Router router(DeviceRequest request, Inventory inventory) throws IOException {
    return new Router(request, inventory, "Linux");
  }

  private static Inventory byName(String input, String output) {
    return new Inventory(
        new Devices("input", List.of(Endpoint.named("Mic"), Endpoint.named(input)), "Mic"),
        new Devices("output", List.of(SPEAKERS, Endpoint.named(output)), SPEAKERS.id()));
  }

  @Test
  void devicesAreChosenInMidCallUnlessTheyWouldFeedBack() throws IOException {
    Inventory desk = desk(SPEAKERS, BUILT_IN, HEADSET, OWN);
    Router router = router(request(null, null, "HDMI"), desk);
    assertThat(router.menu(Router.Role.MIC).devices()).containsExactly(BUILT_IN, HEADSET);
    router.choose(Router.Role.MIC, HEADSET.id());
    assertThatIllegalArgumentException().isThrownBy(() -> router.choose(Router.Role.MIC, OWN.id()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> router.choose(Router.Role.SPEAKER, HDMI.id()))
        .withMessageContaining("fed back");
    assertThat(router.route(desk))
        .isEqualTo(new Routing(HEADSET, monitor(SPEAKERS), null, HDMI, null));
    assertThat(router.route(desk(SPEAKERS, BUILT_IN)).mic()).isNull();
    assertThat(router.menu(Router.Role.MIC).devices()).contains(HEADSET);
    router.choose(Router.Role.MIC, "");
    assertThat(router.route(desk).mic()).isEqualTo(BUILT_IN);
  }

  @Test
  void aDeviceIsChosenByNumberNameOrPart() throws IOException {
    Devices inputs = desk(SPEAKERS, HEADSET, Endpoint.named("Headset 2")).inputs();
    assertThat(inputs.choose("3")).isEqualTo(monitor(SPEAKERS));
    assertThat(inputs.choose("headset")).isEqualTo(HEADSET);
    assertThat(inputs.choose("speak")).isEqualTo(monitor(SPEAKERS));
    assertThatIOException()
        .isThrownBy(() -> inputs.choose("head"))
        .withMessageContaining("more than one input");
    assertThatIOException()
        .isThrownBy(() -> inputs.choose("webcam"))
        .withMessageContaining("1 'Headset', 2 'Headset 2'");
  }

  @Test
  void unnamedDevicesFollowTheDefaultsAndNamedOnesAreWaitedFor() throws IOException {
    Inventory start = desk(SPEAKERS, BUILT_IN);
    Inventory later = desk(HDMI, HEADSET);
    assertThat(router(NO_FLAGS, start).route(later))
        .isEqualTo(new Routing(HEADSET, monitor(HDMI), null, null, null));
    Router named = router(request("built", "speakers", null), start);
    assertThat(named.route(later))
        .isEqualTo(new Routing(null, monitor(SPEAKERS), null, null, null));
    Endpoint otherPort = new Endpoint("in.7", "Built-in", Kind.PLAIN, 2, "", 0);
    assertThat(named.route(desk(HDMI, HEADSET, otherPort)).mic()).isEqualTo(otherPort);
    Router playing = router(new DeviceRequest(null, null, null, null, true, false, false), start);
    assertThat(playing.route(later).speaker()).isEqualTo(HDMI);
  }

  @Test
  void withUnechoAsTheDefaultARealMicrophoneIsKeptUntilABetterOneComesOrItGoes()
      throws IOException {
    Router router = router(NO_FLAGS, desk(SPEAKERS, WEBCAM, BUILT_IN));
    assertThat(router.route(desk(SPEAKERS, OWN, BUILT_IN, WEBCAM)).mic()).isEqualTo(WEBCAM);
    assertThat(router.route(desk(SPEAKERS, OWN, BUILT_IN, WEBCAM, HEADSET)).mic())
        .isEqualTo(HEADSET);
    assertThat(router.route(desk(SPEAKERS, OWN, WEBCAM, BUILT_IN)).mic()).isEqualTo(BUILT_IN);
    assertThat(router.route(desk(SPEAKERS, OWN)).mic()).isNull();
  }

  @Test
  void aMonitorIsFollowedOnlyWhenItWasPickedAndIsNotTheFarEnd() throws IOException {
    Router router = router(NO_FLAGS, desk(SPEAKERS, BUILT_IN));
    assertThat(router.route(desk(SPEAKERS, monitor(HDMI))).mic()).isNull();
    assertThat(router.route(desk(SPEAKERS, monitor(HDMI))).mic()).isNull();
    assertThat(router.route(desk(SPEAKERS, monitor(SPEAKERS), BUILT_IN)).mic()).isEqualTo(BUILT_IN);
    assertThat(router.route(desk(SPEAKERS, monitor(HDMI), BUILT_IN)).mic())
        .isEqualTo(monitor(HDMI));
    assertThat(router.route(desk(SPEAKERS, monitor(HDMI), BUILT_IN)).mic())
        .isEqualTo(monitor(HDMI));
    assertThat(router.route(desk(HDMI, monitor(HDMI))).mic()).isNull();
  }

  @Test
  void aDefaultThatMovesOntoTheResultsOutputIsNotFollowed() throws IOException {
    Routing routing =
        router(request(null, null, "hdmi"), desk(SPEAKERS, BUILT_IN)).route(desk(HDMI, BUILT_IN));
    assertThat(routing.far()).isNull();
    assertThat(routing.hazard()).contains("'HDMI', where the far end plays");
  }

  @ParameterizedTest
  @CsvSource({
    ", , speakers, fed back",
    "hdmi, , hdmi, hears the result",
    "speakers, , , both the microphone and the far end",
    "unecho, , , unecho's own result",
    ", unecho, , unecho's own result"
  })
  void feedbackIsRefused(String mic, String far, String out, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> router(request(mic, far, out), desk(SPEAKERS, BUILT_IN, OWN)))
        .withMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "BlackHole 2ch, BlackHole 2ch",
    "CABLE Output (VB-Audio Virtual Cable), CABLE Input (VB-Audio Virtual Cable)",
    "CABLE Output (VB-Audio Virtual Cable), CABLE In 16ch (VB-Audio Virtual Cable)"
  })
  void oneLoopbackDeviceCannotCarryBothTheFarEndAndTheResult(String input, String output) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> router(request(null, input, output), byName(input, output)))
        .withMessageContaining("two loopback devices are needed");
  }

  @ParameterizedTest
  @CsvSource({
    "BlackHole 2ch, BlackHole 16ch",
    "CABLE-A Output (VB-Audio Cable A), CABLE-B Input (VB-Audio Cable B)",
    "USB Audio Interface, USB Audio Interface"
  })
  void twoLoopbackDevicesOrASoundCardsLinesCan(String input, String output) throws IOException {
    assertThat(router(request(null, input, output), byName(input, output)).first().far())
        .isEqualTo(Endpoint.named(input));
  }

  @ParameterizedTest
  @CsvSource({"Mac OS X, BlackHole", "Windows 11, VB-CABLE", "Linux, PipeWire"})
  void eachSystemIsToldItsLoopbackDevice(String system, String advice) {
    assertThatIOException()
        .isThrownBy(() -> new Router(NO_FLAGS, byName("Line", "HDMI"), system))
        .withMessageContaining(advice);
  }
}
