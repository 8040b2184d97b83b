package echelon.internal.eval;

import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Step;
import echelon.internal.sim.Incentive;
import java.util.List;

/** An environment in which each agent is trained on its own score, whatever the scenario says. */
record OwnScores(Environment inner) implements Environment {
  @Override
  public List<AgentSpec> agents() {
    return inner.agents();
  }

  @Override
  public List<String> infoNames() {
    return inner.infoNames();
  }

  @Override
  public Step reset(long seed) {
    return inner.reset(seed);
  }

  @Override
  public Step step(int[][] actions) {
    Step step = inner.step(actions);
    Incentive.OWN.pay(step);
    return step;
  }
}
