package echelon.internal.report;

import echelon.internal.play.Estimate;
import echelon.internal.solve.Interval;
import java.util.Locale;

/** Numbers for people, the same in every locale. A dash stands for one that is undefined. */
public final class Numbers {
  private Numbers() {}

  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    String text = String.format(Locale.ROOT, "%." + decimals + "f", value);
    return text.matches("-0(\\.0*)?") ? text.substring(1) : text;
  }

  /** Nothing where a single episode leaves the margin unknown. */
  static String margin(Estimate estimate) {
    return estimate.count() < 2 ? "" : "+/-" + fixed(estimate.margin(), 3);
  }

  public static String percent(double share, int decimals) {
    return Double.isFinite(share) ? fixed(100 * share, decimals) + "%" : "-";
  }

  /** Rounded outwards, so that what is printed is still a pair of bounds. */
  static String range(Interval bounds, int decimals) {
    double scale = Math.pow(10, decimals);
    return fixed(Math.floor(bounds.lower() * scale) / scale, decimals)
        + " and "
        + fixed(Math.ceil(bounds.upper() * scale) / scale, decimals);
  }
}
