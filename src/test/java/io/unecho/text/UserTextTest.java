package io.unecho.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UserTextTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      value = {
        "C:\\calls\\a.wav → C:\\calls\\a.wav",
        "my calls\\ → \"my calls\\\\\"",
        "a&b → \"a&b\"",
        "%PATH%.wav → \"\"^%\"PATH\"^%\".wav\""
      })
  void aWordStaysTextForCmd(String word, String typed) {
    assertThat(UserText.windowsWord(word)).isEqualTo(typed);
  }
}
