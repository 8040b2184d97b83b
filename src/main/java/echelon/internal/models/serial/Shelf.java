package echelon.internal.models.serial;

import echelon.internal.data.Demand;

/** The outcomes of demand, for one number of units on the retailer's shelf. */
final class Shelf {
  /** The probability of each number of units being left. */
  final double[] left;

  final double reward;
  final double lacking;

  Shelf(Chain chain, Demand demand, int units) {
    left = new double[units + 1];
    PeriodOutcome outcome = new PeriodOutcome(chain.stages());
    outcome.shelf = units;
    int retailer = chain.stages() - 1;
    double rewards = 0;
    double shortfalls = 0;
    for (int wanted = 0; wanted <= demand.max(); wanted++) {
      outcome.rewards[retailer] = 0;
      chain.sell(wanted, outcome);
      left[outcome.stocks[retailer]] += demand.probability(wanted);
      rewards += demand.probability(wanted) * outcome.rewards[retailer];
      shortfalls += demand.probability(wanted) * outcome.stockouts[retailer];
    }
    reward = rewards;
    lacking = shortfalls;
  }

  /** The probability of selling out. */
  double soldOut() {
    return left[0];
  }
}
