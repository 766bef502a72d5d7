package io.unecho.bench;

import io.unecho.dsp.kernel.Rows;
import io.unecho.measure.Decibels;
import io.unecho.report.Chart;
import io.unecho.report.Page;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Draws one engine's dump as a page, dump.html, in the dump's folder. */
public final class PlotDump {
  private static final List<String> SIGNALS =
      List.of("far", "aligned-far", "mic", "kalman-error", "linear", "output");
  private static final double LEVEL_S = 0.05;

  private PlotDump() {}

  public static void main(String[] args) throws IOException {
    if (args.length != 1 || !Files.exists(Path.of(args[0], "state.csv"))) {
      System.err.println("plot-dump: give one numbered folder of a dump, as in: dump/1");
      System.exit(2);
    }
    Path folder = Path.of(args[0]);
    int rateHz = (int) Double.parseDouble(Files.readString(folder.resolve("rate_hz")));
    Chart levels = new Chart("Levels, dBFS", "seconds");
    Map<String, float[]> signals = new LinkedHashMap<>();
    for (String name : SIGNALS) {
      signals.put(name, read(folder.resolve(name + ".f32")));
      levels.add(name, 0, LEVEL_S, levelsDb(signals.get(name), (int) (LEVEL_S * rateHz)));
    }
    Page page = new Page("The engine's stages", folder.toString()).chart(levels);
    addState(Files.readAllLines(folder.resolve("state.csv")), page);
    for (String name : SIGNALS) {
      page.sound(name, signals.get(name), rateHz);
    }
    System.out.println(Files.writeString(folder.resolve("dump.html"), page.html()));
  }

  private static float[] read(Path file) throws IOException {
    FloatBuffer floats =
        ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    float[] samples = new float[floats.remaining()];
    floats.get(samples);
    return samples;
  }

  private static double[] levelsDb(float[] signal, int hop) {
    return IntStream.range(0, signal.length / hop)
        .mapToDouble(i -> Rows.energy(Arrays.copyOfRange(signal, i * hop, (i + 1) * hop)) / hop)
        .map(Decibels::ofPower)
        .toArray();
  }

  /** A chart for each column. Words are drawn as their place in the list that the title gives. */
  private static void addState(List<String> lines, Page page) {
    String[] names = lines.get(0).split(",", -1);
    List<String[]> rows = lines.stream().skip(1).map(line -> line.split(",", -1)).toList();
    double[] seconds = rows.stream().mapToDouble(row -> Double.parseDouble(row[0])).toArray();
    for (int i = 1; i < names.length; i++) {
      int column = i;
      List<String> cells = rows.stream().map(row -> row[column]).toList();
      boolean numeric = cells.get(0).matches("NaN|-?\\d.*");
      List<String> words = cells.stream().distinct().toList();
      double[] values =
          cells.stream()
              .mapToDouble(cell -> numeric ? Double.parseDouble(cell) : words.indexOf(cell))
              .toArray();
      String title = names[i] + (numeric ? "" : ", from 0: " + String.join(", ", words));
      page.chart(new Chart(title, "seconds").add(names[i], Chart.Style.LINE, seconds, values));
    }
  }
}
