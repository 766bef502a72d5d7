package io.unecho.text;

import java.io.File;
import java.util.Locale;

/** Users' text on a terminal. */
public final class UserText {
  private UserText() {}

  /** One word for the system's shell. */
  public static String shellWord(String word) {
    return File.separatorChar == '\\' ? windowsWord(word) : posixWord(word);
  }

  /** A percent sign stands escaped outside the quotes, within which cmd would still expand it. */
  static String windowsWord(String word) {
    if (word.matches("[\\w./\\\\:=+-]+")) {
      return word;
    }
    String escaped = word.replaceAll("(\\\\+)(?=[\"%]|\\z)", "$1$1").replace("\"", "\"\"");
    return '"' + escaped.replace("%", "\"^%\"") + '"';
  }

  private static String posixWord(String word) {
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
