package io.unecho.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChartTest {
  @ParameterizedTest
  @CsvSource({"0, 0", "0, 1e-12", "26.0206, 1e-7", "-120, 1e-14", "40000, 0.001", "0.25, 0"})
  void flatDataGetsShortLabelsThatDiffer(double level, double ripple) {
    String html =
        new Chart("flat", "s").add("a", 0, 1, new double[] {level, level + ripple, level}).html();
    List<String> labels =
        Pattern.compile("text-anchor=\"end\">([^<]*)<")
            .matcher(html)
            .results()
            .map(one -> one.group(1))
            .toList();
    assertThat(labels)
        .hasSizeBetween(3, 9)
        .doesNotHaveDuplicates()
        .allMatch(one -> one.length() <= 6);
    assertThat(Double.parseDouble(labels.get(0))).isLessThan(level);
    assertThat(Double.parseDouble(labels.get(labels.size() - 1))).isGreaterThan(level);
  }
}
