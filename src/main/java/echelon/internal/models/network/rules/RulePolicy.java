package echelon.internal.models.network.rules;

import echelon.core.BadInputException;
import echelon.core.Policy;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.lanes.LaneProgram;
import echelon.internal.lanes.Lanes;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.sim.View;
import echelon.internal.play.LanePolicy;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** One firm that follows {@link OrderRules}. It tells the truth. */
public final class RulePolicy implements Policy, LanePolicy {
  private final OrderRules rules;
  private final int firm;
  private final Lanes lanes;
  private final LaneProgram program;
  private final int[] honest;
  private final int orders;
  private int period;

  /** Its lane holds the observation, and then an order for each of the firm's links. */
  RulePolicy(OrderRules rules, int firm) {
    this.rules = rules;
    this.firm = firm;
    int seen = rules.layout().observation(firm).features().size();
    honest = rules.layout().honestActions(firm);
    orders = rules.layout().incoming(firm).size();
    lanes = new Lanes(seen + orders, 1);
    program = new LaneProgram(lanes);
    write(program, index -> index, head -> seen + head);
  }

  private void write(LaneProgram target, IntUnaryOperator observation, IntUnaryOperator actions) {
    View view = rules.layout().observation(firm);
    List<Integer> links = rules.layout().network.topology().incoming(firm).boxed().toList();
    new RuleProgram(
            rules, target, observation.compose(view::indexOf), actions.compose(links::indexOf))
        .write(firm);
  }

  @Override
  public void write(Place place) {
    write(place.step(), place.observation()::get, place.actions()::get);
  }

  /**
   * The (s, S) rule that a user names, on each of a firm's links and on the stock that its orders
   * declare.
   */
  public static RulePolicy of(Layout layout, int firm, int point, int level) {
    if (point >= level) {
      throw new BadInputException(
          Benchmark.S_S + ": the reorder point s must be below the level S");
    }
    boolean onEchelon = !layout.network.covered(firm).isEmpty();
    List<OrderRules.Level> levels =
        layout.network.settings().links().stream()
            .map(link -> new OrderRules.Level(level, onEchelon, level, level - point, link.limit()))
            .toList();
    return new RulePolicy(new OrderRules(layout, RuleFamily.S_S, levels, false), firm);
  }

  @Override
  public void reset(long seed) {
    period = 0;
  }

  @Override
  public void act(float[] observation, int[] action) {
    System.arraycopy(observation, 0, lanes.values(), 0, observation.length);
    program.run(period++);
    for (int head = 0; head < honest.length; head++) {
      action[head] = head < orders ? (int) lanes.get(observation.length + head, 0) : honest[head];
    }
  }
}
