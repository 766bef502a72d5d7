package io.unecho.audio.transform;

import io.unecho.audio.AudioSource;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Pieces of a source, each moved in time, with silence between them. */
public final class SplicedSource extends DerivedSource {
  private static final int CHUNK_FRAMES = 4096;

  /** The source's frames from {@code from} to before {@code to}, made later by {@code shift}. */
  public record Piece(long from, long to, long shift) {
    public static Piece whole(long shift) {
      return new Piece(0, Long.MAX_VALUE, shift);
    }
  }

  private final List<Piece> pieces;
  private final float[] chunk;
  private final float[] fresh;
  private final int backFrames;
  private int current;
  private int held;
  private long framesIn;
  private long framesOut;

  /** The pieces are in order, and do not overlap once they are moved. */
  public SplicedSource(AudioSource source, List<Piece> pieces) {
    super(source);
    this.pieces = pieces;
    long back = 0;
    for (int i = 1; i < pieces.size(); i++) {
      back = Math.max(back, pieces.get(i - 1).to - pieces.get(i).from);
    }
    fresh = new float[CHUNK_FRAMES * source.channels()];
    backFrames = Math.toIntExact(back);
    chunk = new float[(backFrames + CHUNK_FRAMES) * source.channels()];
  }

  /** A positive {@code frames} delays the source, and a negative one drops its start. */
  public static AudioSource shifted(AudioSource source, long frames) {
    return new SplicedSource(source, List.of(Piece.whole(frames)));
  }

  @Override
  public int read(float[] samples, int frames) throws IOException {
    int width = channels();
    int done = 0;
    while (done < frames && current < pieces.size()) {
      Piece piece = pieces.get(current);
      long wanted = framesOut - piece.shift;
      int count = 0;
      if (wanted >= piece.to) {
        current++;
      } else if (wanted < piece.from) {
        count = (int) Math.min(frames - done, piece.from - wanted);
        Arrays.fill(samples, done * width, (done + count) * width, 0);
      } else if (framesIn <= wanted) {
        take(wanted - framesIn + Math.min(frames - done, piece.to - wanted));
      } else {
        count = (int) Math.min(frames - done, Math.min(piece.to, framesIn) - wanted);
        int at = (int) (held - (framesIn - wanted));
        System.arraycopy(chunk, at * width, samples, done * width, count * width);
      }
      done += count;
      framesOut += count;
    }
    return done;
  }

  /** Reads on, and keeps as much of the past as a piece may repeat. */
  private void take(long most) throws IOException {
    int width = channels();
    int kept = Math.min(held, backFrames);
    System.arraycopy(chunk, (held - kept) * width, chunk, 0, kept * width);
    int count = source.read(fresh, (int) Math.min(CHUNK_FRAMES, most));
    System.arraycopy(fresh, 0, chunk, kept * width, count * width);
    held = kept + count;
    framesIn += count;
    current = count == 0 ? pieces.size() : current;
  }
}
