package echelon.internal.models.network.rules;

import echelon.internal.benchmark.Benchmark;
import echelon.internal.models.network.spec.Network;
import echelon.internal.sim.BaseStock;
import java.util.ArrayList;
import java.util.List;

/**
 * A textbook rule for every link of a network. Of the families with constant levels, each includes
 * those before it.
 */
public enum RuleFamily {
  /** Each period, order up to a level. */
  BASE_STOCK(BaseStock.NAME),
  /** On a link with a set-up cost, order up to S only when the position has fallen to s. */
  S_S(Benchmark.S_S),
  /**
   * A firm with several suppliers orders on the fastest link first. Each order counts only what
   * arrives no later than it would, and may have a cap (Veeraraghavan and Scheller-Wolf 2008, "Now
   * or later"; Sun and Van Mieghem 2019, "Robust dual sourcing inventory management").
   */
  DUAL_INDEX(Benchmark.DUAL_INDEX),

  /**
   * Order up to the forecast plus a safety stock, with lots and dual indices where the network has
   * use for them.
   */
  FORECAST(Benchmark.FORECAST_BASE_STOCK);

  /** Its row on a scoreboard. */
  public final String row;

  RuleFamily(String row) {
    this.row = row;
  }

  /** Those that differ from each other in a network, the most general first. */
  public static List<RuleFamily> of(Network network) {
    List<RuleFamily> families = new ArrayList<>();
    if (network.forecasts()) {
      families.add(FORECAST);
    }
    // No constant level suits all series of a catalogue.
    if (!network.settings().each().isEmpty()) {
      return families;
    }
    if (network.links() > network.firms()) {
      families.add(DUAL_INDEX);
    }
    if (network.settings().links().stream().anyMatch(link -> link.setupCost() > 0)) {
      families.add(S_S);
    }
    families.add(BASE_STOCK);
    return families;
  }
}
