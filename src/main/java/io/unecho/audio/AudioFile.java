package io.unecho.audio;

import java.io.IOException;
import java.util.List;

/** An opened input: its samples, and what is known about how they were stored. */
public interface AudioFile extends AudioSource {
  /** The length of a stream that goes on to its end. */
  long UNKNOWN = -1;

  /** The format of the samples, or the nearest one to what a compressed file holds. */
  PcmFormat format();

  /** The length that the header states, or {@link #UNKNOWN}. */
  long statedFrames();

  long framesRead();

  /** A description of each audio track in the file, of which this is one. */
  List<String> tracks();

  /** What was wrong with the part read so far. Each sentence names the file. */
  List<String> warnings() throws IOException;
}
