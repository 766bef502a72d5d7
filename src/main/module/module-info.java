/** A real-time echo canceller. Start with {@code io.unecho.CallCanceller}. */
@SuppressWarnings({"requires-automatic", "exports"})
module io.unecho {
  requires jdk.management;
  requires org.slf4j;
  requires static java.desktop;
  requires static jdk.incubator.vector;
  requires static org.jspecify;
  requires static TarsosDSP;

  exports io.unecho;
  exports io.unecho.filter;
  exports io.unecho.lines;
  exports io.unecho.offline;
  exports io.unecho.tarsos;
}
