package io.unecho.panel;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;

/** Lets in only the requests of the page itself, and only so many. */
final class Gate {
  private static final int KEY_BYTES = 16;
  private static final double REQUESTS_A_SECOND = 40;
  private static final double MOST_AT_ONCE = 80;

  private final String host;
  private final String prefix;
  private double allowance = MOST_AT_ONCE;
  private long lastNanos = System.nanoTime();

  Gate(int port) {
    byte[] key = new byte[KEY_BYTES];
    new SecureRandom().nextBytes(key);
    host = "127.0.0.1:" + port;
    prefix = "/" + HexFormat.of().formatHex(key) + "/";
  }

  String address() {
    return "http://" + host + prefix;
  }

  /** Returns the path after the key. */
  String admit(HttpExchange request) throws Refusal {
    Headers headers = request.getRequestHeaders();
    // Another Host is a site whose name was pointed at this machine.
    if (!List.of(host).equals(headers.get("Host"))
        || request.getRequestURI().getRawAuthority() != null
        || (headers.containsKey("Origin")
            && !List.of("http://" + host).equals(headers.get("Origin")))) {
      throw new Refusal(403, "Only the panel's own page may ask.");
    }
    String path = Objects.requireNonNullElse(request.getRequestURI().getRawPath(), "");
    String given = path.substring(0, Math.min(path.length(), prefix.length()));
    if (!MessageDigest.isEqual(prefix.getBytes(UTF_8), given.getBytes(UTF_8))) {
      throw new Refusal(403, "The key is missing or old. Run 'unecho panel'.");
    }
    // Counted after the key, so that a stranger cannot use up the user's share.
    count();
    return path.substring(prefix.length());
  }

  private synchronized void count() throws Refusal {
    long nanos = System.nanoTime();
    allowance = Math.min(MOST_AT_ONCE, allowance + (nanos - lastNanos) / 1e9 * REQUESTS_A_SECOND);
    lastNanos = nanos;
    if (allowance < 1) {
      throw new Refusal(429, "Too many requests. Wait a second.");
    }
    allowance--;
  }
}
