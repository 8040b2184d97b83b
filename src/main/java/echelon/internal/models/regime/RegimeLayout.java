package echelon.internal.models.regime;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.internal.sim.TraceLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where each entry stands in this model's observations and info. */
final class RegimeLayout {
  /** In place of a message. */
  static final int SILENT = -1;

  // An observation. Two beliefs follow, each without its first regime, and then the messages.
  static final int STOCK = 0;
  static final int DEMAND = 1;
  static final int MAY_TALK = 2;
  static final int ROUNDS_LEFT = 3;
  static final int PERIODS_LEFT = 4;
  static final int BELIEFS = 5;

  // The info. Each retailer has a block that starts at block(retailer).
  static final int INFO_REGIME = 0;
  static final int INFO_BELIEF = 1;
  static final int INFO_MESSAGES = 2;
  static final int INFO_ROUND = 3;
  static final int INFO_LEVEL = 0;
  static final int INFO_DEMAND = 1;
  static final int INFO_SAID = 2;

  private static final List<String> SHARED = List.of("regime", "belief", "messages", "round");
  private static final List<String> OWN = List.of("level", "demand", "said");
  private static final int MAX_CHARTED = 6;

  private RegimeLayout() {}

  static int block(int retailer) {
    return SHARED.size() + OWN.size() * retailer;
  }

  static int messages(Market market) {
    return BELIEFS + 2 * (market.regimes() - 1);
  }

  /**
   * Shows a belief as one number for a chart, the mean of the regimes' numbers from 0, and marks a
   * round of messages at that height.
   */
  static void showBelief(double[] belief, double[] info) {
    double mean = 0;
    for (int regime = 1; regime < belief.length; regime++) {
      mean += regime * belief[regime];
    }
    info[INFO_BELIEF] = mean;
    info[INFO_ROUND] = info[INFO_MESSAGES] > 0 ? mean : Double.NaN;
  }

  private static List<String> names(int retailers) {
    return IntStream.rangeClosed(1, retailers).mapToObj(i -> "r" + i).toList();
  }

  static List<String> info(int retailers) {
    return Stream.concat(
            SHARED.stream(),
            names(retailers).stream().flatMap(name -> OWN.stream().map(key -> name + "." + key)))
        .toList();
  }

  static List<AgentSpec> agents(Market market) {
    RegimeSettings settings = market.settings();
    List<Feature> features = new ArrayList<>();
    features.add(new Feature("stock", 0, settings.maxLevel()));
    features.add(new Feature("demand", 0, market.maxDemand()));
    features.add(new Feature("mayTalk", 0, 1));
    features.add(new Feature("roundsLeft", 0, settings.limit().roundsLeft(0)));
    features.add(new Feature("periodsLeft", 1, settings.limit().periodsLeft(0)));
    for (String belief : List.of("belief-", "sharedBelief-")) {
      for (int regime = 1; regime < market.regimes(); regime++) {
        features.add(new Feature(belief + regime, 0, 1));
      }
    }
    List<String> names = names(settings.retailers());
    names.forEach(name -> features.add(new Feature(name + ".said", SILENT, market.maxDemand())));
    List<ActionHead> actions =
        List.of(
            ActionHead.order("order", settings.maxLevel(), "stock"),
            settings.delayed()
                ? ActionHead.choice("send", 2)
                : ActionHead.choice("sendRule", 2 * market.maxDemand() + 2));
    return names.stream().map(name -> new AgentSpec(name, features, actions)).toList();
  }

  static TraceLayout trace(int retailers) {
    List<String> charted = names(Math.min(retailers, MAX_CHARTED));
    return new TraceLayout(
        info(retailers).stream()
            .map(key -> TraceLayout.Column.of(key, key.replace('.', ' ')))
            .toList(),
        List.of(
            new TraceLayout.Chart(
                "The true regime, r1's belief about it, and the rounds of messages",
                List.of("regime", "belief"),
                List.of("round")),
            new TraceLayout.Chart(
                "Level and demand at r1, and the messages sent",
                List.of("r1.level", "r1.demand"),
                charted.stream().map(name -> name + ".said").toList())),
        List.of());
  }
}
