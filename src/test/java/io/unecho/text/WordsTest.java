package io.unecho.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class WordsTest {
  @Test
  void onlyTheLastItemIsJoinedByAnd() {
    assertThat(Words.listed(List.of())).isEmpty();
    assertThat(Words.listed(List.of("a"))).isEqualTo("a");
    assertThat(Words.listed(List.of("a", "b"))).isEqualTo("a and b");
    assertThat(Words.listed(List.of("a", "b", "c"))).isEqualTo("a, b and c");
  }
}
