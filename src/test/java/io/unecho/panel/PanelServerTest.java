package io.unecho.panel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PanelServerTest implements PanelServer.Desk {
  private final List<String> changes = new CopyOnWriteArrayList<>();
  private final PanelServer server = new PanelServer(this);
  private final URI address = URI.create(server.address());

  PanelServerTest() throws IOException {}

  @Override
  public String status() {
    return "{\"private\": true}";
  }

  @Override
  public void set(String control, String value) {
    if (!control.equals("bypass")) {
      throw new IllegalArgumentException("there is no such control");
    }
    changes.add(value);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private Socket send(String text) throws IOException {
    Socket socket = new Socket(address.getHost(), address.getPort());
    socket.setSoTimeout(20_000);
    String request =
        text.replace("/KEY/", address.getPath())
            .replace("SELF", address.getAuthority())
            .replace("PORT", "" + address.getPort())
            .replace("|", "\r\n");
    socket.getOutputStream().write(request.getBytes(UTF_8));
    return socket;
  }

  /** Nothing, if the server just hangs up. */
  private static String answer(Socket socket) throws IOException {
    try (socket) {
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    } catch (SocketException reset) {
      return "";
    }
  }

  private String ask(String line, String headers, String body) throws IOException {
    String end = "|Connection: close|Content-Length: " + body.length() + "||";
    return answer(send(line + " HTTP/1.1|" + headers + end + body));
  }

  private String status(String headers) throws IOException {
    return ask("GET /KEY/status", headers, "");
  }

  @Test
  void thePageItselfIsServedAndHeard() throws IOException {
    assertThat(ask("GET /KEY/", "Host: SELF", ""))
        .contains(" 200 ", "<title>unecho", "frame-ancestors 'none'", "no-store");
    assertThat(ask("POST /KEY/bypass", "Host: SELF|Origin: http://SELF", "true")).contains(" 200 ");
    assertThat(changes).containsExactly("true");
  }

  @ParameterizedTest
  @CsvSource({
    "403, GET /, Host: SELF",
    "403, HEAD /, Host: SELF",
    "403, GET /status, Host: SELF",
    "403, GET /panel.js, Host: SELF",
    "403, POST /bypass, Host: SELF",
    "403, POST /00000000000000000000000000000000/bypass, Host: SELF",
    "403, GET /KEY/status, Host: localhost:PORT",
    "403, GET /KEY/status, Host: rebound.example:PORT",
    "403, GET /KEY/status, Host: SELF|Host: rebound.example",
    "403, GET /KEY/status, Accept: */*",
    "403, GET http://rebound.example/KEY/status, Host: SELF",
    "403, POST /KEY/bypass, Host: SELF|Origin: http://other.example",
    "403, POST /KEY/bypass, Host: SELF|Origin: http://127.0.0.1:1",
    "403, POST /KEY/bypass, Host: SELF|Origin: null",
    "404, GET /KEY/bypass, Host: SELF",
    "404, GET /KEY/../cli/version.txt, Host: SELF",
    "405, OPTIONS /KEY/bypass, Host: SELF",
    "400, POST /KEY/other, Host: SELF"
  })
  void allElseIsRefused(int status, String line, String headers) throws IOException {
    assertThat(ask(line, headers, "true"))
        .startsWith("HTTP/1.1 " + status)
        .doesNotContain("private", address.getPath());
    assertThat(changes).isEmpty();
  }

  @Test
  void eachRunHasItsOwnKey() throws IOException {
    try (PanelServer other = new PanelServer(this)) {
      String path = URI.create(other.address()).getPath();
      assertThat(path).matches("/[0-9a-f]{32}/");
      assertThat(ask("GET " + path, "Host: SELF", "")).startsWith("HTTP/1.1 403");
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void itListensOnTheLoopbackAddressAlone() throws IOException {
    List<String> sockets = new ArrayList<>();
    for (String table : List.of("/proc/net/tcp", "/proc/net/tcp6")) {
      sockets.addAll(Files.exists(Path.of(table)) ? Files.readAllLines(Path.of(table)) : List.of());
    }
    String port = ":%04X".formatted(address.getPort());
    assertThat(sockets)
        .filteredOn(line -> line.matches(".*" + port + " 0+:0000 0A .*"))
        .singleElement()
        .asString()
        .contains("0100007F" + port);
  }

  @Test
  void requestsAreBoundedInSize() throws IOException {
    assertThat(ask("POST /KEY/bypass", "Host: SELF", "x".repeat(1025))).startsWith("HTTP/1.1 413");
    assertThat(status("Host: SELF|Cookie: " + "x".repeat(40_000))).doesNotContain("private");
    assertThat(changes).isEmpty();
  }

  @Test
  void requestsAreBoundedInNumberButStrangersUseUpNone() throws IOException {
    for (int i = 0; i < 100; i++) {
      ask("GET /", "Host: SELF", "");
    }
    int served = 0;
    while (served < 5000 && !status("Host: SELF").startsWith("HTTP/1.1 429")) {
      served++;
    }
    assertThat(served).isBetween(80, 4999);
  }

  @Test
  void stuckConnectionsHoldUpNoOtherAndAreBoundedInTimeAndNumber() throws IOException {
    List<Socket> stuck = new ArrayList<>();
    while (stuck.size() < 32) {
      stuck.add(send("GET /KEY/status HTTP/1.1|Host"));
      if (stuck.size() == 20) {
        assertThat(status("Host: SELF")).contains("private");
      }
    }
    stuck.add(send("GET"));
    assertThat(status("Host: SELF")).isEmpty();
    for (Socket socket : stuck) {
      assertThat(answer(socket)).isEmpty();
    }
    assertThat(status("Host: SELF")).contains("private");
  }
}
