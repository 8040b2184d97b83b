package echelon.internal.sales;

import echelon.internal.io.Csv;
import echelon.internal.io.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.nd4j.shade.guava.math.Stats;

/** Counts each period's sum in whole units, and warns if rounding distorts the demand. */
record Units(Columns columns) {
  /** The floating-point error that a sum of fractions may have and still count as whole. */
  private static final double WHOLE = 1e-6;

  int[] count(
      double[] sums, Tally tally, Period period, List<String> remarks, List<String> doubts) {
    Table table = columns.table;
    Wording wording = columns.wording;
    Optional<Double> given = columns.query.unit();
    double unit = given.orElse(1.0);
    double[] exact = Arrays.stream(sums).map(sum -> Math.max(0, sum) / unit).toArray();
    double most = Arrays.stream(exact).max().orElseThrow();
    if (most > Sales.MAX_UNITS) {
      double larger = unit * Math.pow(10, Math.ceil(Math.log10(most / Sales.MAX_UNITS)));
      throw table.error(
          "one %s has %,.0f units, above the limit of %,d; count in larger units, as with %s",
          period.noun(), most, Sales.MAX_UNITS, wording.of("unit", Csv.number(larger)));
    }
    boolean rounded =
        Arrays.stream(exact).anyMatch(units -> Math.abs(units - Math.rint(units)) > WHOLE);
    if (rounded && given.isEmpty()) {
      throw table.error(
          tally.fractionLine,
          "%s, but demand must be whole units; say how much one unit is, as with %s",
          tally.fraction,
          wording.of("unit", most < 20 ? "0.25" : "1"));
    }
    double[] whole = Arrays.stream(exact).map(units -> Math.rint(units)).toArray();
    if (given.isPresent()) {
      remarks.add("counted in units of " + Csv.number(unit) + (rounded ? ", rounded" : ""));
    }
    if (rounded
        && (differ(Stats.meanOf(exact), Stats.meanOf(whole), 0.01)
            || differ(variance(exact), variance(whole), 0.05))) {
      doubts.add(
          Names.format(
              "rounding to units of %s moved the mean from %.3f to %.3f, and the variance from %.3f"
                  + " to %.3f; a smaller unit loses less",
              Csv.number(unit),
              Stats.meanOf(exact),
              Stats.meanOf(whole),
              variance(exact),
              variance(whole)));
    }
    if (most == 0) {
      doubts.add("demand is always 0" + columns.skipIf.map(this::keepingFlagged).orElse(""));
    }
    return Arrays.stream(whole).mapToInt(units -> (int) units).toArray();
  }

  private String keepingFlagged(int flag) {
    String option = columns.wording.of("where", columns.table.names().get(flag) + "=1");
    return "; the rows where %s is 1 were left out, and %s would keep just those"
        .formatted(columns.table.quoted(flag), option);
  }

  private static boolean differ(double exact, double rounded, double share) {
    return Math.abs(exact - rounded) > share * exact;
  }

  private static double variance(double[] values) {
    return values.length < 2 ? 0 : Stats.of(values).sampleVariance();
  }
}
