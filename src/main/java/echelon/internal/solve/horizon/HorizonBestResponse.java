package echelon.internal.solve.horizon;

import echelon.internal.solve.FiniteModel;
import echelon.internal.solve.Moves;
import echelon.internal.solve.Transitions;
import java.util.Arrays;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * The most that one of two agents can earn for itself over a finite horizon if it sees the whole
 * state, while the other's choices are given. Exact, by backward induction.
 */
public final class HorizonBestResponse {
  /** The other agent. */
  @FunctionalInterface
  public interface Partner {
    /** Adds the probability of each of its choices to {@code chances}. */
    void choose(int period, int state, double[] chances);
  }

  private HorizonBestResponse() {}

  /** If {@code steered}, the agent picks which of its possible choices the partner makes. */
  public static double value(
      Transitions transitions, int horizon, int agent, Partner partner, boolean steered) {
    FiniteModel model = transitions.model();
    double[] values = new double[model.states()];
    double[] afterMove = new double[model.postStates()];
    double[] chances = new double[model.choices(1 - agent)];
    double[] sums = new double[model.choices(agent)];

    for (int period = horizon - 1; period >= 0; period--) {
      Arrays.setAll(afterMove, post -> transitions.value(post, agent, values));
      for (int state = 0; state < values.length; state++) {
        Arrays.fill(chances, 0);
        Arrays.fill(sums, steered ? Double.NEGATIVE_INFINITY : 0);
        partner.choose(period, state, chances);
        Moves moves = model.moves(state, agent);
        for (int theirs = 0; theirs < chances.length; theirs++) {
          for (int own = 0; chances[theirs] > 0 && own < sums.length; own++) {
            int action = agent == 0 ? own * chances.length + theirs : theirs * sums.length + own;
            double value = moves.value(action, afterMove);
            sums[own] = steered ? Math.max(sums[own], value) : sums[own] + chances[theirs] * value;
          }
        }
        values[state] = NumberUtils.max(sums);
      }
    }
    return values[model.start()];
  }
}
