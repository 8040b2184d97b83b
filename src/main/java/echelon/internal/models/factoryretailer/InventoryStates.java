package echelon.internal.models.factoryretailer;

import echelon.core.Sight;
import echelon.internal.sim.DecisionTable;
import echelon.internal.sim.Pipeline;
import echelon.internal.sim.Schema;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Numbers one firm's inventories (stock and pipeline) for the solvers. The stock is the leading
 * digit, followed by a digit for each delivery in transit, soonest first.
 *
 * <p>Today's delivery to the retailer counts as stock, which saves a digit. The factory's does not,
 * because its message is about its closing stock.
 */
final class InventoryStates {
  private final ChainSettings settings;
  private final int agent;
  private final int stocks;
  private final int sizes;
  final int deliveries;
  private final int pipelines;

  InventoryStates(ChainSettings settings, int agent) {
    this.settings = settings;
    this.agent = agent;
    ChainSettings.Firm firm = settings.firm(agent);
    sizes = firm.maxOrder() + 1;
    stocks = firm.capacity() + (merged() ? sizes : 1);
    deliveries = firm.leadTime() - (merged() ? 1 : 0);
    pipelines = (int) Math.pow(sizes, deliveries);
  }

  private boolean merged() {
    return agent == Dynamics.RETAILER && settings.retailer().leadTime() > 0;
  }

  /** The same as {@link #size}, but as a double, which cannot overflow. */
  double count() {
    return stocks * Math.pow(sizes, deliveries);
  }

  int size() {
    return stocks * pipelines;
  }

  int of(int stock, int pipeline) {
    return stock * pipelines + pipeline;
  }

  int stock(int inventory) {
    return inventory / pipelines;
  }

  /** The stock plus everything in transit. */
  int position(int inventory) {
    int position = stock(inventory);
    for (int rest = inventory % pipelines; rest > 0; rest /= sizes) {
      position += rest % sizes;
    }
    return position;
  }

  /** The soonest delivery once {@code sent} has joined the pipeline. */
  int arriving(int inventory, int sent) {
    return (inventory % pipelines * sizes + sent) / pipelines;
  }

  /** The pipeline that is left after that delivery. */
  int pipelineAfter(int inventory, int sent) {
    return (inventory % pipelines * sizes + sent) % pipelines;
  }

  /** A table axis for each digit, reading the inputs of a policy with this sight. */
  List<DecisionTable.Axis> axes(ChainLayout layout, Sight sight) {
    Schema schema = sight == Sight.STATE ? layout.state : layout.observations.get(agent).schema;
    Pipeline.Entries at = layout.stock(agent, sight);
    return IntStream.concat(
            IntStream.of(merged() ? at.onHand() : at.stock()),
            IntStream.range(merged() ? 1 : 0, settings.firm(agent).leadTime())
                .map(days -> at.due() + days))
        .mapToObj(schema::axis)
        .toList();
  }

  /** The inventory at a table entry, in which the delivery axes start at index {@code first}. */
  int at(int stock, int[] entry, int first) {
    int inventory = stock;
    for (int i = 0; i < deliveries; i++) {
      inventory = inventory * sizes + entry[first + i];
    }
    return inventory;
  }

  /** Writes an inventory into the inputs that tables and base-stock rules read. */
  void show(int inventory, List<DecisionTable.Axis> axes, Pipeline.Entries at, float[] view) {
    for (int i = axes.size() - 1, rest = inventory; i >= 0; rest /= axes.get(i--).size()) {
      view[axes.get(i).input()] = rest % axes.get(i).size();
    }
    view[at.position()] = position(inventory);
  }
}
