package io.unecho.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowsArgumentsTest {
  /** The first five are Microsoft's own examples of the C runtime's rules. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      value = {
        "\"a b c\" d e → a b c|d|e",
        "a\\\\\\b d\"e f\"g h → a\\\\\\b|de fg|h",
        "a\\\\\\\"b c d → a\\\"b|c|d",
        "a\\\\\\\\\"b c\" d e → a\\\\b c|d|e",
        "a\"b\"\" c d → ab\" c d",
        "batch \"my calls\\\" --out \"Łódź 会议\\\" → batch|my calls\\|--out|Łódź 会议\\",
        "--program \"run \\\"a b\\\" {mic}\" \"\" x → --program|run \"a b\" {mic}||x"
      })
  void aLineIsSplitAsTyped(String line, String words) {
    assertThat(WindowsArguments.split(line)).containsExactly(words.split("\\|", -1));
  }

  @Property(seed = "1", tries = 300)
  void aNameThatAProgramHasQuotedComesBack(
      @ForAll @Chars({'a', 'Ж', ' ', '\\', '&'}) @StringLength(max = 8) String name) {
    String quoted = '"' + name.replaceFirst("(\\\\+)$", "$1$1") + '"';
    assertThat(WindowsArguments.split(quoted + "\t" + quoted)).containsExactly(name, name);
  }

  @Test
  void anUnquotedWildcardStandsForItsFiles(@TempDir Path folder) throws IOException {
    for (String name : List.of("b[1].toml", "a[1].toml", "c.wav")) {
      Files.createFile(folder.resolve(name));
    }
    String pattern = folder + "/*[1].toml";
    assertThat(WindowsArguments.split(pattern + " \"" + pattern + "\" none/*"))
        .containsExactly(folder + "/a[1].toml", folder + "/b[1].toml", pattern, "none/*");
    assertThat(WindowsArguments.split("")).isEmpty();
  }
}
