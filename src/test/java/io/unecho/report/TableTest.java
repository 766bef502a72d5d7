package io.unecho.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TableTest {
  @Test
  void namesStayTextInCsvAndHtml() {
    Table table = new Table("name", "value").add("=cmd|a,\"b\"", -1.5).add("<i>&", Double.NaN);
    assertThat(table.csv()).isEqualTo("name,value\r\n\"'=cmd|a,\"\"b\"\"\",-1.50\r\n<i>&,\r\n");
    assertThat(table.html()).contains("&lt;i&gt;&amp;").doesNotContain("<i>");
  }
}
