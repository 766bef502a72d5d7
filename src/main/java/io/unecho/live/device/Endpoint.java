package io.unecho.live.device;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * An input or an output.
 *
 * @param id what the system opens it by
 * @param name what people know it by
 * @param channels 0 where the system does not say
 * @param master the id of the device whose sound it passes on, or empty
 * @param priority by which the system would rank it as a default
 */
public record Endpoint(
    String id, String name, Kind kind, int channels, String master, int priority) {
  /** What stands behind an endpoint. */
  public enum Kind {
    /** Hardware, or a device of which no more is known. */
    PLAIN,
    /** Made by a sound server or a program. */
    VIRTUAL,
    /** An input that hears what its master, an output, plays. */
    MONITOR,
    /** The virtual microphone, or a device that passes its sound on. */
    OWN
  }

  private static final Pattern LOOPBACK_DRIVERS =
      Pattern.compile("blackhole|vb-audio|vb-cable|soundflower|loopback|virtual (audio )?cable");

  /** An endpoint that is known by its name alone. */
  public static Endpoint named(String name) {
    return new Endpoint(name, name, Kind.PLAIN, 0, "", 0);
  }

  /** Whether this input carries what is played on {@code output}. */
  public boolean hears(Endpoint output) {
    return master.equals(output.id)
        || (sharesNameWith(output)
            && LOOPBACK_DRIVERS.matcher(name.toLowerCase(Locale.ROOT)).find());
  }

  /** Whether the two look like ends of one device, as "CABLE Output" and "CABLE Input" do. */
  public boolean sharesNameWith(Endpoint other) {
    return stem().equals(other.stem());
  }

  private String stem() {
    return name.toLowerCase(Locale.ROOT).replaceAll("\\b(in|out)(put)?\\b|\\b16ch\\b|\\s", "");
  }
}
