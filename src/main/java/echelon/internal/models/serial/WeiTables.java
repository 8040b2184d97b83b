package echelon.internal.models.serial;

import echelon.internal.chance.DemandLaw;
import echelon.internal.models.Benchmark;
import echelon.internal.models.Findings;
import echelon.internal.models.Incentive;
import echelon.internal.models.Reproduction;
import echelon.internal.models.Solver;
import echelon.internal.models.serial.CooperativeSettings.Stage;
import echelon.internal.parallel.Crew;
import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The designed experiments of chapter 4 of Wei's dissertation. */
final class WeiTables {
  static final List<Reproduction> ALL =
      List.of(
          new Reproduction(
              "wei-negotiation",
              "Wei's Tables 4.6 and 4.7 and Figure 4.12: 96 two-stage problems",
              WeiTables::negotiations),
          new Reproduction(
              "wei-information-value",
              "Wei's Table 4.4, on a balanced sixteenth of its 256 three-stage problems",
              WeiTables::informationValues));

  private static final double PRICE = 100;
  private static final int PROBLEMS = 96;
  private static final double TABLE_4_7_COST = 0.02;

  private WeiTables() {}

  /** Design II's problem, numbered from 1, in which the supplier sees the retailer. */
  static CooperativeSettings twoStage(int problem) {
    int k = problem - 1;
    IntUnaryOperator level = period -> 1 + k / period % 2;
    return chain(
        new DemandLaw.DiscreteNormal(5, 5 * (0.3 + 0.15 * (k % 3)), 15),
        new Stage(
            "supplier",
            15,
            10 * level.applyAsInt(12),
            level.applyAsInt(48),
            40 * level.applyAsInt(6),
            0,
            List.of("retailer")),
        new Stage(
            "retailer", 15, 50, level.applyAsInt(24), 0, 100 * level.applyAsInt(3), List.of()));
  }

  private static CooperativeSettings chain(DemandLaw demand, Stage... stages) {
    return new CooperativeSettings(demand, PRICE, List.of(stages), Incentive.TEAM, 1);
  }

  private record Outcome(double without, double with, double sales, Negotiation.Link link) {}

  private static Outcome negotiate(int problem) {
    CooperativeSettings settings = twoStage(problem);
    PatternSearch search =
        new PatternSearch(settings, settings.demand().tabulate(), Deadline.NONE, 1);
    Benchmark.Solved without = search.solve(Sharing.NONE);
    Benchmark.Solved with = search.solve(settings.sharing());
    Negotiation.Link link =
        new Negotiation(settings.stages(), without, with, new Solver.Terms(0, 0, true)).link(1);
    return new Outcome(without.total(), with.total(), PRICE * link.unitsBefore(), link);
  }

  private static List<Findings> negotiations(int threads) {
    List<Outcome> outcomes;
    try (Crew crew = new Crew(threads)) {
      outcomes = crew.map(PROBLEMS, i -> negotiate(i + 1));
    }
    List<List<Findings.Cell>> rows = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      Negotiation.Link link = outcome.link();
      rows.add(
          new Findings.Line()
              .count(rows.size() + 1L)
              .amounts(4, outcome.without(), outcome.with())
              .amounts(3, outcome.sales())
              .amounts(
                  2,
                  link.before(),
                  link.least(),
                  link.even(),
                  link.most(),
                  link.before() / link.unitsBefore(),
                  link.least() / link.unitsAfter(),
                  link.even() / link.unitsAfter(),
                  link.most() / link.unitsAfter())
              .text(worthwhile(outcome, TABLE_4_7_COST) ? "yes" : "no")
              .cells());
    }
    List<List<Findings.Cell>> curve =
        IntStream.rangeClosed(0, 12)
            .mapToDouble(step -> step / 200.0)
            .mapToObj(
                share ->
                    new Findings.Line()
                        .shares(share)
                        .count(
                            outcomes.stream().filter(outcome -> worthwhile(outcome, share)).count())
                        .cells())
            .toList();
    return List.of(
        new Findings(
            "problems",
            "Table 4.6, with the verdicts of Table 4.7",
            List.of(
                "problem",
                "g4",
                "g3",
                "Sales0",
                "x",
                "y_min",
                "y",
                "y_max",
                "W0",
                "W1_min",
                "W1",
                "W1_max",
                "worth 2% of sales"),
            rows,
            List.of(
                "g4 is the profit without sharing, and g3 with the supplier seeing the retailer."
                    + " The other columns are Wei's.")),
        new Findings(
            "curve",
            "Figure 4.12",
            List.of("cost as a share of sales", "problems worth it"),
            curve,
            List.of()));
  }

  private static boolean worthwhile(Outcome outcome, double shareOfSales) {
    return outcome.with() - outcome.without() > shareOfSales * outcome.sales();
  }

  /**
   * A run of the 2^(8-4) design of resolution IV: four free factors, and one for each three of
   * them.
   */
  private static CooperativeSettings threeStage(int run) {
    int[] level = new int[8];
    for (int factor = 0; factor < 4; factor++) {
      level[factor] = 1 + (run >> factor & 1);
      level[4 + factor] = 1 + Integer.bitCount(run & ~(1 << factor)) % 2;
    }
    return chain(
        new DemandLaw.DiscreteNormal(3, 0.9 * level[0], 10),
        new Stage("manufacturer", 10, 5 * level[1], level[4], 40 * level[2], 0, List.of()),
        new Stage("supplier", 10, 20, level[5], 40 * level[3], 0, List.of()),
        new Stage("retailer", 10, 50, level[6], 0, 100 * level[7], List.of()));
  }

  private static List<Findings> informationValues(int threads) {
    List<Sharing> patterns = CooperativeSolver.patterns(3);
    List<double[]> values;
    try (Crew crew = new Crew(threads)) {
      values =
          crew.map(
              16,
              run -> {
                CooperativeSettings settings = threeStage(run);
                PatternSearch search =
                    new PatternSearch(settings, settings.demand().tabulate(), Deadline.NONE, 1);
                double none = search.solve(Sharing.NONE).total();
                return patterns.stream()
                    .mapToDouble(pattern -> search.solve(pattern).total() / none - 1)
                    .toArray();
              });
    }
    List<List<Findings.Cell>> rows = new ArrayList<>();
    for (int index = 1; index < patterns.size(); index++) {
      int pattern = index;
      var summary = values.stream().mapToDouble(run -> run[pattern]).summaryStatistics();
      rows.add(
          new Findings.Line()
              .text(patterns.get(pattern).describe(List.of("manufacturer", "supplier", "retailer")))
              .shares(summary.getAverage(), summary.getMin(), summary.getMax())
              .cells());
    }
    return List.of(
        new Findings(
            "means",
            "Table 4.4: relative information value in design III",
            List.of("sharing", "mean", "least", "most"),
            rows,
            List.of("Over the 16 problems of a 2^(8-4) fraction of resolution IV; best found.")));
  }
}
