package io.unecho.report;

import io.unecho.measure.Decibels;
import io.unecho.measure.Spectra;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import javax.imageio.ImageIO;

/** A picture of a sound on a fixed scale, so that two can be compared. */
final class Spectrogram {
  static final int QUIETEST_DB = -110;
  static final int LOUDEST_DB = -30;

  private static final int COLUMNS = 900;
  private static final int SHADES = 64;
  private static final int[] COLOURS = {0x000004, 0x3b0f70, 0x8c2981, 0xde4968, 0xfe9f6d, 0xfcfdbf};

  private Spectrogram() {}

  static String svg(String label, float[] samples, int rateHz) throws IOException {
    Spectra spectra = new Spectra(rateHz > 24000 ? 1024 : 512);
    BufferedImage image =
        new BufferedImage(COLUMNS, spectra.bins(), BufferedImage.TYPE_BYTE_INDEXED, palette());
    for (int column = 0; column < COLUMNS; column++) {
      double[] power =
          spectra.powerAround(samples, (int) ((long) column * samples.length / COLUMNS));
      for (int bin = 0; bin < power.length; bin++) {
        double share = (Decibels.ofPower(power[bin]) - QUIETEST_DB) / (LOUDEST_DB - QUIETEST_DB);
        image
            .getRaster()
            .setSample(
                column,
                power.length - 1 - bin,
                0,
                (int) Math.max(0, Math.min(SHADES - 1, share * SHADES)));
      }
    }
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.setUseCache(false);
    ImageIO.write(image, "png", png);
    String picture =
        "<image preserveAspectRatio=\"none\" x=\""
            + Axes.LEFT
            + "\" y=\""
            + Axes.TOP
            + "\" width=\""
            + Axes.WIDTH
            + "\" height=\""
            + Axes.HEIGHT
            + "\" href=\"data:image/png;base64,"
            + Base64.getEncoder().encodeToString(png.toByteArray())
            + "\"/>";
    return new Axes(0, Math.max(1.0, samples.length) / rateHz, 0, rateHz / 2000.0)
        .svg(label, "seconds", picture);
  }

  private static IndexColorModel palette() {
    byte[][] channels = new byte[3][SHADES];
    for (int shade = 0; shade < SHADES; shade++) {
      double position = (double) shade / SHADES * (COLOURS.length - 1);
      for (int channel = 0; channel < 3; channel++) {
        int from = (COLOURS[(int) position] >> (16 - 8 * channel)) & 0xff;
        int to = (COLOURS[(int) position + 1] >> (16 - 8 * channel)) & 0xff;
        channels[channel][shade] = (byte) (int) (from + position % 1 * (to - from));
      }
    }
    return new IndexColorModel(8, SHADES, channels[0], channels[1], channels[2]);
  }
}
