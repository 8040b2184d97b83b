package echelon.internal.models.serial;

import echelon.internal.data.DemandDistribution;
import echelon.internal.sim.Incentive;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** The numbered problems of the two papers. */
final class PaperProblems {
  private PaperProblems() {}

  /** A problem of Wei's design II, numbered from 1, in which the supplier sees the retailer. */
  static CooperativeSettings twoStage(int problem) {
    int k = problem - 1;
    IntUnaryOperator level = period -> 1 + k / period % 2;
    return new CooperativeSettings(
        new DemandDistribution.DiscreteNormal(5, 5 * (0.3 + 0.15 * (k % 3)), 15),
        100,
        List.of(
            new CooperativeSettings.Stage(
                "supplier",
                15,
                10 * level.applyAsInt(12),
                level.applyAsInt(48),
                40 * level.applyAsInt(6),
                0,
                List.of("retailer")),
            new CooperativeSettings.Stage(
                "retailer", 15, 50, level.applyAsInt(24), 0, 100 * level.applyAsInt(3), List.of())),
        Incentive.TEAM,
        1);
  }

  /** One of Zhao and Qiu's examples, numbered from 1. */
  static CompetitiveSettings example(
      int number, CompetitiveSettings.Penalty penalty, CompetitiveSettings.Visibility sharing) {
    // Holding, set-up and stockout costs of the supplier and of the retailer, and mean demand.
    double[] given =
        switch (number) {
          case 1 -> new double[] {2.5, 36, 8.6, 3.6, 2.5, 16.5, 4.5};
          case 2 -> new double[] {0.6, 30, 5.4, 2.9, 23.2, 37.7, 6.3};
          default -> new double[] {2.6, 30.6, 31.2, 3.3, 25.4, 16.5, 5.5};
        };
    return new CompetitiveSettings(
        new DemandDistribution.Poisson(given[6]),
        sharing,
        penalty,
        new CompetitiveSettings.Firm(19, 1, given[0], given[1], given[2]),
        new CompetitiveSettings.Firm(9, 1, given[3], given[4], given[5]),
        Incentive.OWN,
        1);
  }
}
