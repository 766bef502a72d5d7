package io.unecho;

import io.unecho.text.Words;
import java.util.ArrayList;
import java.util.List;

/** Finds the settings that the chosen algorithm ignores, or that change its form. */
final class Remarks {
  /** The block form takes a predictor as long as a block, which has one of these lengths. */
  private static final int SHORT_BLOCK = 64;

  private static final int LONG_BLOCK = 128;

  private Remarks() {}

  static List<String> on(Settings settings) {
    Settings usual = Settings.defaults();
    Algorithm algorithm = settings.algorithm();
    List<String> forFntf = new ArrayList<>();
    addIf(forFntf, settings.predictor().isPresent(), "predictor");
    addIf(forFntf, settings.fntfVersion() != usual.fntfVersion(), "fntf-version");
    List<String> ignored = new ArrayList<>();
    List<String> remarks = new ArrayList<>();
    if (algorithm == Algorithm.FNTF) {
      addIf(forFntf, settings.predictorOrder() > SHORT_BLOCK, "predictor-order");
      boolean byRate =
          forFntf.equals(List.of("predictor-order")) && settings.predictorOrder() <= LONG_BLOCK;
      addIf(
          remarks,
          !forFntf.isEmpty(),
          "Setting "
              + Words.listed(forFntf)
              + " makes fntf run sample by sample"
              + (byRate ? " at rates under 14.6 kHz and from 24 to 29.2 kHz" : "")
              + ", which is far slower than its block form.");
    } else {
      ignored.addAll(forFntf);
      addIf(ignored, settings.predictorOrder() != usual.predictorOrder(), "predictor-order");
    }
    if (algorithm != Algorithm.LAGUERRE && algorithm != Algorithm.LAGUERRE_ARRAY) {
      addIf(ignored, settings.laguerreOrder() != usual.laguerreOrder(), "order");
      addIf(ignored, settings.poles().length > 0, "pole");
    }
    boolean blockForm = algorithm == Algorithm.FNTF && forFntf.isEmpty();
    addIf(ignored, settings.memoryMs() > 0 && (blockForm || algorithm == Algorithm.NLMS), "memory");
    for (String key : ignored) {
      String form = blockForm && key.equals("memory") ? " in its block form" : "";
      remarks.add(algorithm + form + " ignores the setting " + key + ".");
    }
    addIf(
        remarks,
        settings.denoise() && !settings.suppress(),
        "The suppressor is off, so the setting denoise does nothing.");
    return List.copyOf(remarks);
  }

  private static void addIf(List<String> list, boolean wanted, String entry) {
    if (wanted) {
      list.add(entry);
    }
  }
}
