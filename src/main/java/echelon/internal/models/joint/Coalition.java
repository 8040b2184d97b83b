package echelon.internal.models.joint;

import echelon.core.Policy;
import echelon.core.Sight;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** All retailers' threshold plans, coordinated by the consensus protocol. */
final class Coalition {
  final List<ReorderPlan> plans;
  private final Consensus consensus;

  /** Caches the last protocol run, because every agent asks about the same day in turn. */
  @SuppressWarnings("ThreadLocalUsage") // The answer depends on this instance's plans.
  private final ThreadLocal<Optional<Meeting>> latest = ThreadLocal.withInitial(Optional::empty);

  @SuppressWarnings("ArrayRecordComponent") // Compared entry by entry.
  private record Meeting(float[] state, int active) {}

  Coalition(List<ReorderPlan> plans, Consensus consensus) {
    this.plans = plans;
    this.consensus = consensus;
  }

  /** Runs the protocol. Each retailer contributes only the threshold for its own stock. */
  Consensus.Agreement meet(int day, IntUnaryOperator stocks) {
    int[] thresholds = new int[plans.size()];
    Arrays.setAll(
        thresholds,
        i -> plans.get(i).threshold(day, plans.get(i).store.step(stocks.applyAsInt(i))));
    return consensus.run(thresholds);
  }

  /** The policies see the whole state only because each must simulate all peers in the protocol. */
  IntFunction<Policy> policies(JointLayout layout) {
    return retailer ->
        new Policy() {
          @Override
          public void act(float[] state, int[] action) {
            ReorderPlan plan = plans.get(retailer);
            int step = plan.store.step((int) state[layout.stateStocks[retailer]]);
            action[0] =
                plan.level((int) state[layout.stateDay], active(layout, state), step) - step;
          }

          @Override
          public Sight sight() {
            return Sight.STATE;
          }
        };
  }

  private int active(JointLayout layout, float[] state) {
    if (latest.get().filter(last -> Arrays.equals(last.state(), state)).isEmpty()) {
      int active =
          meet((int) state[layout.stateDay], i -> (int) state[layout.stateStocks[i]]).active();
      latest.set(Optional.of(new Meeting(state.clone(), active)));
    }
    return latest.get().orElseThrow().active();
  }
}
