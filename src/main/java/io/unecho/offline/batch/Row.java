package io.unecho.offline.batch;

import io.unecho.report.Table;

/** One pair's line in a batch's summary. */
public record Row(String name, String result, double erleDb, double delayMs, String note) {
  public static final String DONE = "done";
  public static final String SKIPPED = "skipped";

  static Row failed(String name, Exception cause) {
    return new Row(name, Table.FAIL, Double.NaN, Double.NaN, String.valueOf(cause.getMessage()));
  }
}
