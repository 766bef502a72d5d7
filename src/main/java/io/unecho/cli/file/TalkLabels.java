package io.unecho.cli.file;

import io.unecho.files.OutputFile;
import io.unecho.monitor.TalkSpans;
import io.unecho.monitor.TalkSpans.Span;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Writes the near talker's spans as an Audacity label track: start, end and text, between tabs. For
 * a stream the file is in its place while it grows, and each span is announced by a point label.
 */
final class TalkLabels implements TalkSpans.Listener, Closeable {
  private final OutputFile file;
  private final boolean stream;

  TalkLabels(Path name, boolean stream) throws IOException {
    file = new OutputFile(name);
    this.stream = stream;
  }

  @Override
  public void listening() throws IOException {
    if (stream) {
      commit();
    }
  }

  @Override
  public void started(double startS) throws IOException {
    if (stream) {
      write(startS, startS, "talk starts");
    }
  }

  @Override
  public void ended(Span span) throws IOException {
    write(span.startS(), span.endS(), "talk");
  }

  private void write(double startS, double endS, String text) throws IOException {
    file.write(String.format(Locale.ROOT, "%.3f\t%.3f\t%s\n", startS, endS, text));
  }

  void commit() throws IOException {
    file.commit();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
