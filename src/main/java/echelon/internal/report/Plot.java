package echelon.internal.report;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A chart as the pages' script draws it.
 *
 * @param group charts of one group share their vertical scale
 * @param fitFrom the first point that the vertical scale must hold
 */
public record Plot(
    String title, String xLabel, String group, int fitFrom, List<Double> x, List<Series> series) {
  /** How a series is drawn. */
  public enum Style {
    LINE,
    DOTS,
    DASHED
  }

  /** Values along {@code x}, in a band if there are {@code margins}; NaN leaves a gap. */
  public record Series(String label, Style style, List<Double> y, List<Double> margins) {
    Series(String label, Style style, List<Double> y) {
      this(label, style, y, List.of());
    }

    /** A dashed line at one value, along all of {@code x}. */
    public static Series level(String label, double y, List<Double> x) {
      return new Series(label, Style.DASHED, Collections.nCopies(x.size(), y));
    }

    public Series(String label, Style style, double[] y) {
      this(label, style, Arrays.stream(y).boxed().toList());
    }
  }

  /** What was said against what was true, which must be in order. */
  public static Plot ofClaims(String title, List<Double> truth, List<Double> said) {
    Series claims = new Series("said", Style.DOTS, said);
    Series honest = new Series("the truth", Style.DASHED, truth);
    return new Plot(title, "what was true", title, 0, truth, List.of(claims, honest));
  }
}
