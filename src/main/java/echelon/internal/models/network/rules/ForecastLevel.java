package echelon.internal.models.network.rules;

import echelon.internal.lanes.LaneOperation;
import echelon.internal.lanes.LaneProgram;
import echelon.internal.lanes.Lanes;
import echelon.internal.models.network.sim.Forecast;
import echelon.internal.models.network.spec.Heuristics;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.Volumes;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * An order-up-to level that follows a {@link Forecast}.
 *
 * @param weights of the forecast at each of its speeds
 * @param safetyFactor times the forecast's error
 * @param adjustmentFactor times the size of its adjustment for seasons and known columns, which may
 *     be wrong too
 * @param constant in units, which matters to slow movers
 * @param lots where ordering has a set-up cost, an order is placed when the position is below that
 *     level, and raises it by so many economic order quantities more
 */
public record ForecastLevel(
    List<Double> weights,
    double safetyFactor,
    double adjustmentFactor,
    double constant,
    double lots) {
  /** Writes the steps that order on a link. {@code position} may be the order's own row. */
  void write(
      LaneProgram program,
      Network network,
      Forecast.Lead lead,
      IntUnaryOperator seen,
      int position,
      int order) {
    int level = program.newRow();
    int part = program.newRow();
    program.multiply(level, seen.applyAsInt(lead.error()), program.constant(safetyFactor));
    program.add(level, level, program.constant(constant));
    program.multiply(part, seen.applyAsInt(lead.adjustment()), program.constant(adjustmentFactor));
    program.add(level, level, part);
    for (int speed = 0; speed < weights.size(); speed++) {
      program.multiply(
          part, seen.applyAsInt(lead.first() + speed), program.constant(weights.get(speed)));
      program.add(level, level, part);
    }
    program.round(level, level);
    program.orderUpTo(order, level, position);
    if (lots > 0) {
      int demand = seen.applyAsInt(lead.first() + Forecast.MEDIUM);
      Volumes volumes = network.volumes();
      // An economic order quantity grows with the root of the demand.
      double usual = volumes.mean(network.topology().buyer(lead.link())) * lead.periods();
      double perRoot =
          lots
              * new Heuristics(network).lot(lead.link())
              / Math.sqrt(Math.max(usual, Double.MIN_NORMAL));
      final class Lot extends LaneOperation.Source {
        Lot() {
          super(part);
        }

        @Override
        protected void run(Lanes lanes, int period) {
          for (int lane = 0; lane < lanes.width(); lane++) {
            lanes.set(
                part,
                lane,
                lanes.get(order, lane) > 0
                    ? (float) Math.rint(perRoot * Math.sqrt(lanes.get(demand, lane)))
                    : 0);
          }
        }
      }
      program.apply(new Lot());
      program.add(order, order, part);
    }
  }
}
