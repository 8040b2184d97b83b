package echelon.internal.models.network.exact;

import echelon.core.BadInputException;
import echelon.internal.data.Demand;
import echelon.internal.models.network.spec.Network;
import java.util.function.IntPredicate;

/**
 * The conditions of a theorem. The first that fails is thrown as the reason why it gives nothing.
 */
record Conditions(Network network, String theorem) {
  /** An order limit that demand passes less often than this does not bind. */
  private static final double NEVER = 1e-9;

  /** With those that all the theorems here share. */
  static Conditions of(Network network, String theorem) {
    return new Conditions(network, theorem)
        .steady()
        .require(!network.finite(), "the long-run horizon")
        .firms(firm -> !network.firm(firm).perishable(), "goods that do not perish")
        .firms(firm -> network.firm(firm).capacity().isEmpty(), "no capacity")
        .firms(firm -> network.volumes().mean(firm) > 0, "some demand")
        .firms(firm -> network.firm(firm).foresight().isEmpty(), "no demand known ahead")
        .firms(
            firm ->
                network
                    .topology()
                    .incoming(firm)
                    .allMatch(link -> network.link(link).supply().isEmpty()),
            "reliable supply")
        .require(!network.pricesMessages(), "free messages");
  }

  /** The most that one period's demand can be, for the purpose of an order limit. */
  static int peak(Demand demand) {
    return demand.quantile(1 - NEVER);
  }

  Conditions steady() {
    return require(network.week().isSteady(), "the same demand on every weekday");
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
