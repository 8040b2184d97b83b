package echelon.internal.models.joint;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.internal.sim.TraceLayout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where each entry stands in this model's observations, state and info. */
final class JointLayout {
  // An observation. A flag for each day follows, if there are few.
  static final int STOCK = 0;
  static final int DAY = 1;
  static final int DEEP_BACKLOG = 2;
  static final int ACTIVE = 3;
  static final int DEMAND_TODAY = 4;
  static final int DEMAND_AHEAD = 5;
  static final int DAY_FLAGS = 6;

  static final int STATE_DAY = 0;
  static final int STATE_STOCKS = 1;

  // The info. Each retailer has a block that starts at block(retailer).
  static final int INFO_ACTIVE = 0;
  static final int INFO_ORDER = 0;
  static final int INFO_DEMAND = 1;
  static final int INFO_STOCK = 2;

  private static final List<String> OWN = List.of("order", "demand", "stock");
  private static final int MAX_FLAGS = 31;
  private static final int MAX_CHARTED = 6;

  private JointLayout() {}

  static int block(int retailer) {
    return 1 + OWN.size() * retailer;
  }

  /** The days differ without pattern, which a network reads best from one flag a day. */
  static int flags(JointSettings settings) {
    return settings.days() <= MAX_FLAGS ? settings.days() : 0;
  }

  static List<String> info(List<String> names) {
    return Stream.concat(
            Stream.of("active"),
            names.stream().flatMap(name -> OWN.stream().map(key -> name + "." + key)))
        .toList();
  }

  static AgentSpec agent(JointSettings settings, int retailer, Store store) {
    List<Double> means = settings.retailers().get(retailer).meanDemand();
    int most = IntStream.range(0, settings.days()).map(day -> store.demand(day).max()).sum();
    List<Feature> features = new ArrayList<>();
    features.add(new Feature("stock", store.stock(0), settings.capacity()));
    features.add(new Feature("day", 0, settings.days()));
    features.add(new Feature("deepBacklog", 0, most + Math.abs(store.initial())));
    features.add(new Feature("active", 0, settings.retailers().size()));
    features.add(new Feature("demandToday", 0, Math.ceil(Collections.max(means))));
    features.add(
        new Feature("demandAhead", 0, Math.ceil(means.stream().mapToDouble(mean -> mean).sum())));
    for (int day = 0; day < flags(settings); day++) {
      features.add(new Feature("isDay-" + day, 0, 1));
    }
    return new AgentSpec(
        settings.retailers().get(retailer).name(),
        features,
        List.of(ActionHead.order("order", store.steps() - 1, "stock")));
  }

  static TraceLayout trace(List<String> names) {
    Function<String, List<String>> all =
        key -> names.stream().limit(MAX_CHARTED).map(name -> name + "." + key).toList();
    return new TraceLayout(
        info(names).stream().map(key -> TraceLayout.Column.of(key, key.replace('.', ' '))).toList(),
        List.of(
            new TraceLayout.Chart(
                "Orders: those of one day share the truck", List.of(), all.apply("order")),
            new TraceLayout.Chart("Retailers who order", List.of("active"), List.of()),
            new TraceLayout.Chart(
                "Closing stock; below 0 is backlog", all.apply("stock"), List.of())),
        List.of());
  }
}
