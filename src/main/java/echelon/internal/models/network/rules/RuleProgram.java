package echelon.internal.models.network.rules;

import echelon.internal.lanes.LaneOperation;
import echelon.internal.lanes.LaneProgram;
import echelon.internal.lanes.Lanes;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.sim.Positions;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Writes {@link OrderRules} as steps of a lane program, for one episode or a batch.
 *
 * @param seen gives the program's row for a row of the layout that the firm observes
 * @param orders gives the program's row for the order on a link
 */
record RuleProgram(
    OrderRules rules, LaneProgram program, IntUnaryOperator seen, IntUnaryOperator orders) {

  void write(int firm) {
    List<Integer> links = rules.layout().network.fastestFirst(firm);
    for (int link : links) {
      OrderRules.Level rule = rules.level(0, link);
      int order = orders.applyAsInt(link);
      int level = level(link, order);
      Layout.FirmRows at = rules.layout().firm(firm);
      // A forecast includes the demand that is known ahead, so that is not taken off the position.
      int position =
          seen.applyAsInt(
              rule.forecast().isPresent() && !rule.onEchelon()
                  ? at.position()
                  : at.orderPosition(rule.onEchelon()));
      if (rules.family() == RuleFamily.DUAL_INDEX || rule.forecast().isPresent()) {
        dualIndex(link, position, links.subList(0, links.indexOf(link)));
        position = order;
      }
      if (rule.forecast().isPresent()) {
        rule.forecast()
            .get()
            .write(
                program,
                rules.layout().network,
                rules.layout().forecast(firm, rule.onEchelon()).lead(link),
                seen,
                position,
                order);
      } else {
        program.orderUpTo(order, level, position);
      }
      if (rule.lot() > 1) {
        program.threshold(order, order, program.constant(rule.lot()));
      }
      program.min(order, order, cap(rule));
    }
  }

  /** Returns the row of this period's cap. One that is no whole number alternates between two. */
  private int cap(OrderRules.Level rule) {
    int row = program.constant(rule.cap());
    final class AlternatingCap extends LaneOperation.Source {
      AlternatingCap() {
        super(row);
      }

      @Override
      protected void run(Lanes lanes, int period) {
        lanes.fill(row, (float) rule.capIn(period));
      }
    }
    if (rule.cap() % 1 > 0) {
      program.apply(new AlternatingCap());
    }
    return row;
  }

  /** Returns the row of this period's level. */
  private int level(int link, int scratch) {
    int first = program.constant(rules.level(0, link).level());
    int level = rules.phases() == 1 ? first : program.constant(0);
    for (int phase = 1; phase < rules.phases(); phase++) {
      int shift = program.constant(rules.level(phase, link).level() - rules.level(0, link).level());
      program.multiply(scratch, shift, seen.applyAsInt(Layout.PHASE + phase));
      program.add(level, phase == 1 ? first : level, scratch);
    }
    return level;
  }

  /**
   * Writes into the order's row the position with this period's {@code faster} orders, and without
   * what arrives after this order would.
   */
  private void dualIndex(int link, int position, List<Integer> faster) {
    Positions positions = new Positions(rules.layout());
    int order = orders.applyAsInt(link);
    program.copy(order, position);
    positions.arriving(link).map(seen).forEach(row -> program.add(order, order, row));
    faster.forEach(other -> program.add(order, order, orders.applyAsInt(other)));
    positions.slower(link).map(seen).forEach(row -> program.subtract(order, order, row));
  }
}
