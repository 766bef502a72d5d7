package io.unecho.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.unecho.audio.PcmFormat;
import io.unecho.audio.wav.WavWriter;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.List;
import java.util.Objects;

/** One HTML page that holds all it shows. It has no script, and all text given to it stays text. */
public final class Page {
  private final String title;
  private final StringBuilder body = new StringBuilder();

  public Page(String title, String verdict) {
    this.title = title;
    element("h1", "", title).element("p", "verdict", verdict);
  }

  public Page heading(String text) {
    return element("h2", "", text);
  }

  public Page paragraph(String text) {
    return element("p", "", text);
  }

  public Page note(String text) {
    return element("p", "note", text);
  }

  public Page warnings(List<String> warnings) {
    warnings.forEach(warning -> element("p", "warning", warning));
    return this;
  }

  public Page code(String text) {
    return element("pre", "", text);
  }

  /** Names and values in turn. */
  public Page figures(String... pairs) {
    body.append("<dl class=\"figures\">");
    for (int i = 0; i < pairs.length; i += 2) {
      body.append("<div>");
      element("dt", "", pairs[i]).element("dd", "", pairs[i + 1]);
      body.append("</div>");
    }
    body.append("</dl>\n");
    return this;
  }

  public Page table(Table table) {
    body.append(table.html()).append('\n');
    return this;
  }

  public Page chart(Chart chart) {
    body.append(chart.html()).append('\n');
    return this;
  }

  /** A spectrogram with a player under it. */
  public Page sound(String label, float[] samples, int rateHz) throws IOException {
    byte[] wav = WavWriter.toBytes(PcmFormat.of(rateHz, 1, PcmFormat.Coding.INTEGER, 16), samples);
    body.append("<figure><figcaption><b>")
        .append(Html.escape(label))
        .append("</b>, kHz. Black is ")
        .append(Spectrogram.QUIETEST_DB);
    body.append(" and white ")
        .append(Spectrogram.LOUDEST_DB)
        .append(" dBFS.</figcaption>")
        .append(Spectrogram.svg(label, samples, rateHz));
    body.append("<audio controls src=\"data:audio/wav;base64,")
        .append(Base64.getEncoder().encodeToString(wav))
        .append("\"></audio></figure>\n");
    return this;
  }

  private Page element(String tag, String style, String text) {
    body.append('<')
        .append(tag)
        .append(style.isEmpty() ? "" : " class=\"" + style + '"')
        .append('>');
    body.append(Html.escape(text)).append("</").append(tag).append(">\n");
    return this;
  }

  public String html() throws IOException {
    try (InputStream css = Objects.requireNonNull(Page.class.getResourceAsStream("page.css"))) {
      return """
      <!doctype html>
      <html lang="en"><head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>%s</title><style>%s</style></head><body>
      %s</body></html>
      """
          .formatted(Html.escape(title), new String(css.readAllBytes(), UTF_8), body);
    }
  }
}
