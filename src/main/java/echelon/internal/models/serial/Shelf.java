package echelon.internal.models.serial;

import echelon.internal.data.Demand;

/** What demand does to one number of units on the retailer's shelf. */
final class Shelf {
  /** The chance of each number of units being left. */
  final double[] left;

  final double reward;
  final double lacking;

  Shelf(Chain chain, Demand demand, int units) {
    left = new double[units + 1];
    PeriodOutcome period = new PeriodOutcome(chain.stages());
    period.shelf = units;
    int retailer = chain.stages() - 1;
    double rewards = 0;
    double shortfalls = 0;
    for (int wanted = 0; wanted <= demand.max(); wanted++) {
      period.rewards[retailer] = 0;
      chain.sell(wanted, period);
      left[period.stocks[retailer]] += demand.probability(wanted);
      rewards += demand.probability(wanted) * period.rewards[retailer];
      shortfalls += demand.probability(wanted) * period.stockouts[retailer];
    }
    reward = rewards;
    lacking = shortfalls;
  }

  /** The chance that demand takes everything. */
  double soldOut() {
    return left[0];
  }
}
