package echelon.internal.learn.policy;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.core.Sight;
import echelon.internal.nn.Architecture;
import echelon.internal.nn.Weights;
import java.util.List;
import java.util.Optional;

/**
 * A network, and how to read actions from its outputs. Without a normalisation, it takes raw
 * observations.
 */
public record TrainedPolicy(
    List<String> inputs, List<Head> heads, Weights weights, Optional<Normalisation> normalisation) {
  public TrainedPolicy(List<String> inputs, List<Head> heads, Weights weights) {
    this(inputs, heads, weights, Optional.empty());
  }

  public TrainedPolicy {
    Architecture architecture = weights.architecture();
    boolean fits =
        inputs.size() == architecture.inputs()
            && normalisation.map(own -> own.fits(architecture)).orElse(true);
    for (Head head : heads) {
      fits &=
          Math.max(head.readout().end(), head.skip().map(Head.Readout::end).orElse(0))
                  <= architecture.outputs()
              && head.stockInput().orElse(0) < inputs.size();
    }
    if (!fits) {
      throw new IllegalArgumentException("the inputs and heads do not fit the network");
    }
  }

  public static TrainedPolicy of(AgentSpec agent, List<Head> heads, Weights weights) {
    if (!weights.finite()) {
      throw new DivergedException("its weights are not finite numbers");
    }
    return new TrainedPolicy(inputsOf(agent), heads, weights);
  }

  public TrainedPolicy with(Normalisation added) {
    return new TrainedPolicy(inputs, heads, weights, Optional.of(added));
  }

  private static List<String> inputsOf(AgentSpec agent) {
    return agent.observations().stream().map(Feature::name).toList();
  }

  /** How many past periods it is shown. */
  public int memory() {
    return FrameStack.memoryOf(inputs);
  }

  /** How this policy differs from what {@code agent} sees and does, if it does. */
  public Optional<String> misfit(AgentSpec agent) {
    if (!inputs.equals(inputsOf(agent))) {
      return Optional.of("it observes " + inputs + ", not " + inputsOf(agent));
    }
    List<String> own = heads.stream().map(head -> describe(head.name(), head.choices())).toList();
    List<String> wanted =
        agent.actions().stream().map(head -> describe(head.name(), head.choices())).toList();
    // The usual limit on an order depends on the scenario and the release, so a lower one fits too.
    boolean fits = heads.size() == wanted.size();
    for (int i = 0; fits && i < heads.size(); i++) {
      fits =
          own.get(i).equals(wanted.get(i)) || isSmallerOrder(heads.get(i), agent.actions().get(i));
    }
    return fits ? Optional.empty() : Optional.of("it chooses " + own + ", not " + wanted);
  }

  private static boolean isSmallerOrder(Head head, ActionHead action) {
    return head.name().equals(action.name())
        && action.stock().isPresent()
        && head.choices() < action.choices();
  }

  private static String describe(String head, int choices) {
    return head + " 0.." + (choices - 1);
  }

  /** A player of so many heads, from {@code firstHead} on. */
  public MlpPolicy player(Sight sight, int firstHead, int count) {
    return new MlpPolicy(this, sight, firstHead, count);
  }

  /** A player of all heads. */
  public MlpPolicy player() {
    return player(Sight.OWN, 0, heads.size());
  }
}
