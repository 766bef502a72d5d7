package io.unecho.live;

/** An open sound device that may be unplugged. One supervising thread calls all of this. */
interface Device extends AutoCloseable {
  String name();

  boolean connected();

  /** Opens the device anew, if it is there. Returns whether it is. */
  boolean reopen();

  @Override
  void close();
}
