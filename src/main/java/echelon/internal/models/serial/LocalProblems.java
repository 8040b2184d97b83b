package echelon.internal.models.serial;

import static echelon.internal.models.serial.CompetitiveRules.RETAILER;
import static echelon.internal.models.serial.CompetitiveRules.SUPPLIER;

import echelon.internal.solve.MatrixModel;
import echelon.internal.solve.Transitions;
import echelon.internal.solve.longrun.LongRun;
import echelon.internal.solve.longrun.PolicyIteration;

/**
 * The MDPs of firms that see only their own stock, in which a belief replaces the other firm. The
 * retailer's belief is {@code deliveries[stock][order][delivered]}, the paper's M. The supplier's
 * is {@code orders[stock][order]}, the paper's O.
 */
record LocalProblems(CompetitiveSettings settings, SerialModel model) {

  LongRun retailer(double[][][] deliveries) {
    CompetitiveRules rules = (CompetitiveRules) model.chain;
    int levels = model.choices(RETAILER);
    double[][][] transitions = new double[levels][levels][levels];
    double[][] rewards = new double[levels][levels];
    for (int stock = 0; stock < levels; stock++) {
      for (int choice = 0; choice < levels; choice++) {
        int order = Math.min(choice, levels - 1 - stock);
        double soldOut = 0;
        double lacking = 0;
        for (int units = 0; units <= order; units++) {
          double chance = deliveries[stock][order][units];
          Shelf shelf = model.shelf(stock + units);
          rewards[stock][choice] +=
              chance * (shelf.reward - settings.retailer().costOfReceiving(units));
          soldOut += chance * shelf.soldOut();
          lacking += chance * shelf.lacking;
          for (int left = 0; left < shelf.left.length; left++) {
            transitions[stock][choice][left] += chance * shelf.left[left];
          }
        }
        rewards[stock][choice] += rules.penaltyRebate(soldOut, lacking);
      }
    }
    return solve(transitions, rewards);
  }

  LongRun supplier(double[][] orders) {
    int levels = model.choices(SUPPLIER);
    double[][][] transitions = new double[levels][levels][levels];
    double[][] rewards = new double[levels][levels];
    PeriodOutcome outcome = new PeriodOutcome(2);
    for (int stock = 0; stock < levels; stock++) {
      for (int choice = 0; choice < levels; choice++) {
        for (int asked = 0; asked < orders[stock].length; asked++) {
          model.chain.ship(new int[] {stock, 0}, new int[] {choice, asked}, outcome);
          rewards[stock][choice] += orders[stock][asked] * outcome.rewards[SUPPLIER];
          transitions[stock][choice][outcome.stocks[SUPPLIER]] += orders[stock][asked];
        }
      }
    }
    return solve(transitions, rewards);
  }

  private static LongRun solve(double[][][] transitions, double[][] rewards) {
    return PolicyIteration.solve(
        new Transitions(new MatrixModel(new int[] {rewards.length}, transitions, rewards)));
  }
}
