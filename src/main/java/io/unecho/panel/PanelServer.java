package io.unecho.panel;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Serves the page on the loopback interface, on threads of its own. */
public final class PanelServer implements AutoCloseable {
  /** What the page shows and steers. Several threads call it. */
  public interface Desk {
    /** As JSON. */
    String status() throws IOException;

    /** Throws IllegalArgumentException, with a sentence for the user, if it will not. */
    void set(String control, String value) throws IOException;
  }

  private record Asset(String file, String type) {}

  private static final Map<String, Asset> ASSETS =
      Map.of(
          "", new Asset("panel.html", "text/html"),
          "panel.css", new Asset("panel.css", "text/css"),
          "panel.js", new Asset("panel.js", "text/javascript"));

  private static final int MOST_BODY_BYTES = 1024;
  private static final int MOST_CONNECTIONS = 32;

  /** The JDK's server takes its bounds only as properties. The times are in seconds. */
  private static final Map<String, Integer> BOUNDS =
      Map.of(
          "jdk.httpserver.maxConnections", MOST_CONNECTIONS,
          "sun.net.httpserver.maxReqHeaders", 64,
          // Cookies are sent to every port, so other local programs' may come too.
          "sun.net.httpserver.maxReqHeaderSize", 32_768,
          "sun.net.httpserver.drainAmount", MOST_BODY_BYTES,
          "sun.net.httpserver.maxReqTime", 3,
          "sun.net.httpserver.maxRspTime", 10,
          "sun.net.httpserver.idleInterval", 10,
          "sun.net.httpserver.clockTick", 1000);

  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:;"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private final Desk desk;
  private final HttpServer server;
  private final Gate gate;

  /** As many as there may be connections, so that a stuck one holds up no other. */
  private final ExecutorService threads =
      Executors.newFixedThreadPool(
          MOST_CONNECTIONS,
          work -> {
            Thread thread = new Thread(work, "unecho panel");
            thread.setDaemon(true);
            return thread;
          });

  public PanelServer(Desk desk) throws IOException {
    this.desk = desk;
    BOUNDS.forEach((name, bound) -> System.setProperty(name, bound.toString()));
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    try {
      server = HttpServer.create(new InetSocketAddress(loopback, 0), MOST_CONNECTIONS);
    } catch (IOException e) {
      throw new IOException(
          "the panel cannot listen on 127.0.0.1 (" + e.getMessage() + "): leave out --panel", e);
    }
    gate = new Gate(server.getAddress().getPort());
    server.createContext("/", this::serve);
    server.setExecutor(threads);
    server.start();
  }

  /** It holds the key. */
  public String address() {
    return gate.address();
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      try {
        route(gate.admit(exchange), exchange);
      } catch (Refusal refusal) {
        exchange.getResponseHeaders().set("Connection", "close");
        answer(exchange, refusal.status, "text/plain", refusal.getMessage() + "\n");
      }
    }
  }

  private void route(String path, HttpExchange exchange) throws IOException, Refusal {
    String method = exchange.getRequestMethod();
    Asset asset = ASSETS.get(path);
    if (method.equals("POST")) {
      steer(path, exchange.getRequestBody().readNBytes(MOST_BODY_BYTES + 1));
      answer(exchange, 200, "application/json", desk.status());
    } else if (!method.equals("GET")) {
      throw new Refusal(405, "Only GET and POST are served.");
    } else if (path.equals("status")) {
      answer(exchange, 200, "application/json", desk.status());
    } else if (asset == null) {
      throw new Refusal(404, "There is no such page.");
    } else {
      try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream(asset.file))) {
        answer(exchange, 200, asset.type, new String(in.readAllBytes(), UTF_8));
      }
    }
  }

  private void steer(String control, byte[] value) throws Refusal {
    if (value.length > MOST_BODY_BYTES) {
      throw new Refusal(413, "The request is too long.");
    }
    try {
      desk.set(control, new String(value, UTF_8));
    } catch (IllegalArgumentException e) {
      throw new Refusal(400, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw new Refusal(500, String.valueOf(e.getMessage()));
    }
  }

  private static void answer(HttpExchange exchange, int status, String type, String text)
      throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type + "; charset=utf-8");
    headers.set("Content-Security-Policy", POLICY);
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Referrer-Policy", "same-origin");
    headers.set("Cache-Control", "no-store");
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(status, -1);
      return;
    }
    byte[] body = text.getBytes(UTF_8);
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
