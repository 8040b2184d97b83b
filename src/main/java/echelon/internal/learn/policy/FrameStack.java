package echelon.internal.learn.policy;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Feature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An agent's observation followed by its last few observations and own actions, newest first: what
 * a learner with memory is shown. Before an episode has that many, its first observation stands in.
 * Entry {@code i} of a lane is at {@code i * width + lane}. Serves one thread.
 */
public final class FrameStack {
  private static final Pattern LAG = Pattern.compile("\\[t-(\\d{1,2})\\]$");

  private final int width;
  private final int observed;
  private final float[] values;
  private final float[] actions;
  private boolean started;

  /** For so many observations and actions a period, in each of {@code width} lanes. */
  public FrameStack(int observations, int heads, int memory, int width) {
    this.width = width;
    observed = observations * width;
    actions = new float[heads * width];
    values = new float[observed + memory * (observed + actions.length)];
  }

  /** The agent as a learner with so many periods of memory sees it. */
  public static AgentSpec extend(AgentSpec agent, int memory) {
    List<Feature> features = new ArrayList<>(agent.observations());
    for (int lag = 1; lag <= memory; lag++) {
      String suffix = "[t-" + lag + "]";
      for (Feature seen : agent.observations()) {
        features.add(new Feature(seen.name() + suffix, seen.min(), seen.max()));
      }
      for (ActionHead head : agent.actions()) {
        features.add(new Feature("chose " + head.name() + suffix, 0, head.choices() - 1));
      }
    }
    return new AgentSpec(agent.name(), features, agent.actions());
  }

  /** The observation of which an input is the present or an earlier value. */
  public static String presentName(String input) {
    return LAG.matcher(input).replaceFirst("");
  }

  /** The memory that a network with these inputs has. */
  static int memoryOf(List<String> inputs) {
    String last = inputs.isEmpty() ? "" : inputs.get(inputs.size() - 1);
    Matcher lag = LAG.matcher(last);
    return last.startsWith("chose ") && lag.find() ? Integer.parseInt(lag.group(1)) : 0;
  }

  /** Starts an episode. */
  public void reset() {
    started = false;
    Arrays.fill(actions, 0);
  }

  public void acted(int head, int lane, float action) {
    actions[head * width + lane] = action;
  }

  /** Takes the next observation, and returns {@link #values}. */
  public float[] observe(float[] observation) {
    int period = observed + actions.length;
    if (values.length > observed) {
      if (started) {
        System.arraycopy(
            values, observed, values, observed + period, values.length - observed - period);
        System.arraycopy(values, 0, values, observed, observed);
        System.arraycopy(actions, 0, values, 2 * observed, actions.length);
      }
      for (int at = observed; !started && at < values.length; at += period) {
        System.arraycopy(observation, 0, values, at, observed);
        System.arraycopy(actions, 0, values, at + observed, actions.length);
      }
    }
    started = true;
    System.arraycopy(observation, 0, values, 0, observed);
    return values;
  }

  /** The live array. */
  public float[] values() {
    return values;
  }
}
