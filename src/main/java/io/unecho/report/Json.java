package io.unecho.report;

import com.google.gson.stream.JsonWriter;
import io.unecho.Setting;
import io.unecho.Settings;
import io.unecho.State;
import io.unecho.Status;
import io.unecho.measure.Erle;
import java.io.IOException;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A JSON object under construction. Its field names are a promise to users' scripts. */
public final class Json {
  private final Map<String, Object> fields = new LinkedHashMap<>();

  /** A literal that is JSON already. */
  private record Raw(String text) {}

  /** Takes a string, a boolean, a number, another object or a list of these. NaN becomes null. */
  public Json put(String name, Object value) {
    fields.put(name, value);
    return this;
  }

  public Json putAll(Json other) {
    fields.putAll(other.fields);
    return this;
  }

  public static Json of(Erle erle) {
    List<Json> windows =
        erle.windows().stream()
            .map(
                window ->
                    new Json()
                        .put("start_s", window.startS())
                        .put("erle_db", window.erleDb())
                        .put("kind", window.kind().toString())
                        .put("far_db", window.farDb())
                        .put("mic_db", window.micDb())
                        .put("out_db", window.outDb()))
            .toList();
    return new Json()
        .put("overall_db", erle.overallDb())
        .put("steady_db", erle.steadyDb())
        .put("erl_db", erle.erlDb())
        .put("combined_loss_db", erle.combinedLossDb())
        .put("convergence_s", erle.convergenceS())
        .put("window_s", erle.windowS())
        .put("windows", windows);
  }

  public static Json of(Status status, State state) {
    return new Json()
        .put("state", state.name().toLowerCase(Locale.ROOT))
        .put("delay_ms", status.delayMs().orElse(Double.NaN))
        .put("clipped_samples", status.clippedSamples())
        .put("rescues", status.rescues());
  }

  public static Json of(Settings settings) {
    Json json = new Json();
    for (Setting key : Setting.values()) {
      json.put(key.toString(), new Raw(key.literal(settings)));
    }
    return json;
  }

  public String text() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonWriter writer = new JsonWriter(text)) {
      writer.setIndent(" ");
      write(writer, this);
    }
    return text + "\n";
  }

  private static void write(JsonWriter writer, Object value) throws IOException {
    if (value instanceof Json json) {
      writer.beginObject();
      for (Map.Entry<String, Object> field : json.fields.entrySet()) {
        write(writer.name(field.getKey()), field.getValue());
      }
      writer.endObject();
    } else if (value instanceof List<?> list) {
      writer.beginArray();
      for (Object item : list) {
        write(writer, item);
      }
      writer.endArray();
    } else if (value instanceof Double number) {
      writer.jsonValue(
          Double.isFinite(number) ? String.valueOf(Math.rint(number * 1e4) / 1e4) : "null");
    } else if (value instanceof Raw raw) {
      writer.jsonValue(raw.text());
    } else if (value instanceof Number || value instanceof Boolean) {
      writer.jsonValue(value.toString());
    } else {
      writer.value(value.toString());
    }
  }
}
