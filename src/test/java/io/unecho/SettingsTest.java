package io.unecho;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SettingsTest {
  @Test
  void theyAreEqualByValueAndPrintWhatWasChanged() {
    Settings room = Settings.builder().strength(2).expectEcho(true).tailMs(400).strength(1).build();
    assertThat(room)
        .isEqualTo(Settings.preset("room"))
        .hasSameHashCodeAs(Settings.preset("room"))
        .isNotEqualTo(room.toBuilder().poles(0.5).build())
        .hasToString("Settings[tail = \"400ms\", expect-echo = true]");
  }

  @ParameterizedTest
  @EnumSource(Setting.class)
  void aDefaultThatIsSetFromItsTextChangesNothing(Setting setting) {
    String text = setting.literal(Settings.defaults()).replace("\"", "");
    assertThat(setting.set(Settings.builder(), text).build()).isEqualTo(Settings.defaults());
  }
}
