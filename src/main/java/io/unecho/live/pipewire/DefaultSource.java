package io.unecho.live.pipewire;

import io.unecho.live.device.VirtualMicrophone;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * The default microphone that the user has configured, which outranks any that is plugged in later.
 * With none configured, the session manager chooses.
 */
final class DefaultSource {
  private static final String KEY = "default.configured.audio.source";
  private static final String OURS = "{\"name\":\"" + VirtualMicrophone.NAME + "\"}";
  private static final int SET_PROPERTY = 1;
  private static final long CONFIRMATION_MS = 200;

  private final Client client;
  private final Semaphore confirmations = new Semaphore(0);

  // The loop's lock guards these.
  private long metadata;
  private boolean claimed;

  /** The last value that was not our claim, or "" for none. */
  private String users = "";

  DefaultSource(Client client) {
    this.client = client;
  }

  /** On the loop: takes the proxy of the server's "default" metadata. */
  void attach(long proxy) {
    metadata = proxy;
  }

  /** On the loop: that or another proxy is about to go. */
  void detach(long proxy) {
    metadata = metadata == proxy ? 0 : metadata;
  }

  /** On the loop. */
  void onProperty(String key, String value) {
    if (key.equals(KEY) && !(claimed && value.replace(" ", "").equals(OURS))) {
      users = value;
      confirmations.release();
    }
  }

  void claim() {
    client.locked(() -> claimed |= set(OURS));
  }

  /** Waits briefly for the server's answer, as closing the connection would drop the request. */
  void restore() {
    client.lock();
    confirmations.drainPermits();
    boolean asked = claimed && set(users);
    claimed = false;
    client.unlock();
    try {
      if (asked) {
        confirmations.tryAcquire(CONFIRMATION_MS, TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean set(String value) {
    if (metadata != 0 && value.isEmpty()) {
      Native.callMethod(metadata, SET_PROPERTY, 0, KEY, null, null);
    } else if (metadata != 0) {
      Native.callMethod(metadata, SET_PROPERTY, 0, KEY, "Spa:String:JSON", value);
    }
    return metadata != 0;
  }
}
