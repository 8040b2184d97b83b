package echelon.internal.report;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A chart as the pages' script draws it.
 *
 * @param group charts of one group share their vertical scale
 * @param fitFrom the first point that the vertical scale must hold
 * @param dates if there are any, they label the x from 1 on
 */
public record Plot(
    String title,
    String xLabel,
    String group,
    int fitFrom,
    List<Double> x,
    List<Series> series,
    List<String> dates) {
  public Plot(
      String title, String xLabel, String group, int fitFrom, List<Double> x, List<Series> series) {
    this(title, xLabel, group, fitFrom, x, series, List.of());
  }

  /** Over the days of an episode, which may have dates. */
  static Plot byDay(String title, String group, int days, List<String> dates, List<Series> series) {
    return new Plot(
        title,
        dates.isEmpty() ? "day" : "date",
        group,
        0,
        IntStream.rangeClosed(1, days).asDoubleStream().boxed().toList(),
        series,
        dates);
  }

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
