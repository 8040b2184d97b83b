package echelon.internal.train;

import echelon.core.Step;
import echelon.internal.play.Moments;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;

/** The scores of the training episodes that ended since they were last taken. */
final class Returns {
  private final Moments[] agents;
  private long episodes;

  Returns(int agents) {
    this.agents = Stream.generate(Moments::new).limit(agents).toArray(Moments[]::new);
  }

  /** Adds a step to an episode's {@code running} scores, and books them if it was the last. */
  void add(Step step, double[] running) {
    for (int agent = 0; agent < agents.length; agent++) {
      running[agent] += step.scores()[agent];
      if (step.done()) {
        agents[agent].add(running[agent]);
        running[agent] = 0;
      }
    }
    episodes += step.done() ? 1 : 0;
  }

  /** Books several episodes, given each agent's score summed over them. */
  void add(double[] sums, int count) {
    for (int agent = 0; agent < agents.length; agent++) {
      agents[agent].add(sums[agent] / count);
    }
    episodes += count;
  }

  int agents() {
    return agents.length;
  }

  long episodes() {
    return episodes;
  }

  /** Each agent's mean; NaN if no episode ended. */
  double[] take() {
    return Arrays.stream(agents).mapToDouble(Moments::takeMean).toArray();
  }

  void sync(StateStream stream) throws IOException {
    episodes = stream.sync(episodes);
    for (Moments agent : agents) {
      agent.sync(stream);
    }
  }
}
