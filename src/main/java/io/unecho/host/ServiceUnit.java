package io.unecho.host;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The text of the systemd user unit. */
public final class ServiceUnit {
  static final String MARK = "# Written by 'unecho service install', which replaces it.";

  private static final String TEMPLATE =
      """
      %s
      [Unit]
      Description=unecho, an echo-free microphone
      After=pipewire.service pipewire-pulse.service wireplumber.service pulseaudio.service
      # The unit outlasts the removal of the program.
      ConditionPathExists=%s
      # It fails while there is no microphone, and must go on trying until there is one.
      StartLimitIntervalSec=0

      [Service]
      %sExecStart=%s %s
      Restart=on-failure
      RestartSec=5
      # unecho hears of a stop first, so that it can put the default microphone back.
      KillMode=mixed
      # A stop that comes while it is still starting.
      SuccessExitStatus=143

      [Install]
      WantedBy=default.target pipewire-pulse.service pulseaudio.service
      """;

  private ServiceUnit() {}

  /** Throws IllegalArgumentException for a program whose path systemd would refuse. */
  public static String text(Path program, List<String> arguments, Map<String, String> environment) {
    if (program.toString().matches("(?s).*[\"'\\\\$\\p{Cntrl}].*")) {
      throw new IllegalArgumentException(
          "systemd cannot start '"
              + program
              + "': move unecho to a folder with no quote, backslash or dollar in its path");
    }
    return TEMPLATE.formatted(
        MARK,
        program.toString().replace("%", "%%"),
        environment.entrySet().stream()
            .map(entry -> "Environment=" + quoted(entry.getKey() + "=" + entry.getValue()) + "\n")
            .collect(Collectors.joining()),
        quoted(program.toString()),
        arguments.stream()
            .map(word -> quoted(word.replace("$", "$$")))
            .collect(Collectors.joining(" ")));
  }

  private static String quoted(String word) {
    if (word.matches("[\\w./=,:+-]+")) {
      return word;
    }
    StringBuilder text = new StringBuilder("\"");
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      if (c < ' ' || c == 0x7f) {
        text.append(String.format(Locale.ROOT, "\\x%02x", (int) c));
      } else {
        text.append(c == '"' || c == '\\' ? "\\" : c == '%' ? "%" : "").append(c);
      }
    }
    return text.append('"').toString();
  }
}
