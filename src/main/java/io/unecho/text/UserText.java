package io.unecho.text;

import java.util.Locale;

/** Users' text on a terminal. */
public final class UserText {
  private UserText() {}

  /** One word for a POSIX shell, whatever it holds. */
  public static String shellWord(String word) {
    return word.matches("[\\w./:,=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /**
   * Spells out control characters, so that a file's name cannot break a line or steer a terminal.
   */
  public static String oneLine(Object text) {
    StringBuilder line = new StringBuilder();
    for (char c : text.toString().toCharArray()) {
      if (Character.isISOControl(c)) {
        line.append(String.format(Locale.ROOT, "\\x%02x", (int) c));
      } else {
        line.append(c);
      }
    }
    return line.toString();
  }
}
