package echelon.internal.models.network.exact;

import echelon.core.BadInputException;
import echelon.internal.data.Demand;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkFeature;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The conditions of a theorem. The first that fails is thrown as the reason why it gives nothing.
 */
record Conditions(Network network, String theorem) {
  /** An order limit that demand passes less often than this does not bind. */
  private static final double NEVER = 1e-9;

  /** Starts by refusing every feature of the network that is not {@code supported}. */
  static Conditions of(Network network, String theorem, NetworkFeature... supported) {
    Conditions conditions = new Conditions(network, theorem);
    NetworkFeature.firstObjection(network, List.of(supported))
        .ifPresent(needed -> conditions.require(false, needed));
    return conditions;
  }

  /** For one firm with backlog and a single demand that moves. */
  static Conditions oneFirmWithMovingDemand(Network network, String theorem) {
    return of(network, theorem, NetworkFeature.MOVING_DEMAND)
        .someDemand()
        .require(
            network.firm(0).holdingCost() > 0 && network.firm(0).shortageCost() > 0,
            "a holding cost and a shortage cost");
  }

  Conditions someDemand() {
    return firms(firm -> network.volumes().mean(firm) > 0, "some demand");
  }

  /** The most that one period's demand can be, for the purpose of an order limit. */
  static int peak(Demand demand) {
    return demand.quantile(1 - NEVER);
  }

  Conditions require(boolean holds, String condition) {
    if (!holds) {
      throw new BadInputException(theorem + " needs " + condition);
    }
    return this;
  }

  Conditions firms(IntPredicate holds, String condition) {
    for (int firm = 0; firm < network.firms(); firm++) {
      require(holds.test(firm), condition + ", which fails at " + network.firm(firm).name());
    }
    return this;
  }
}
