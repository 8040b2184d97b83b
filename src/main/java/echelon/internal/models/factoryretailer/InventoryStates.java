package echelon.internal.models.factoryretailer;

import echelon.core.Sight;
import echelon.internal.sim.DecisionTable;
import echelon.internal.sim.Pipeline;
import echelon.internal.sim.Schema;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One node's stock and pipeline as the solvers number them: the stock is the leading digit, and
 * each delivery on its way another, the soonest first.
 *
 * <p>The retailer's delivery of today counts as stock, which saves a digit. The factory's does not,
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

  /** Right even where {@link #size} would overflow. */
  double count() {
    return stocks * Math.pow(sizes, deliveries);
  }

  int size() {
    return stocks * pipelines;
  }

  int of(int stock, int pipeline) {
    return stock * pipelines + pipeline;
  }

  int stock(int holding) {
    return holding / pipelines;
  }

  /** The stock and all that is on its way. */
  int position(int holding) {
    int position = stock(holding);
    for (int rest = holding % pipelines; rest > 0; rest /= sizes) {
      position += rest % sizes;
    }
    return position;
  }

  /** The soonest delivery once {@code sent} has joined the pipeline. */
  int arriving(int holding, int sent) {
    return (holding % pipelines * sizes + sent) / pipelines;
  }

  /** The pipeline that is left after that delivery. */
  int pipelineAfter(int holding, int sent) {
    return (holding % pipelines * sizes + sent) % pipelines;
  }

  /** A table's axis for each digit, as a policy with this sight finds them. */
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

  /** The holding at a table's entry, whose deliveries' axes start at {@code first}. */
  int at(int stock, int[] entry, int first) {
    int holding = stock;
    for (int i = 0; i < deliveries; i++) {
      holding = holding * sizes + entry[first + i];
    }
    return holding;
  }

  /**
   * Writes what tables and base-stock rules read of a holding, for one of {@link #axes}' results.
   */
  void show(int holding, List<DecisionTable.Axis> axes, Pipeline.Entries at, float[] view) {
    for (int i = axes.size() - 1, rest = holding; i >= 0; rest /= axes.get(i--).size()) {
      view[axes.get(i).input()] = rest % axes.get(i).size();
    }
    view[at.position()] = position(holding);
  }
}
