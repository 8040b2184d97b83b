package echelon.internal.sim;

import echelon.core.AgentSpec;
import echelon.core.Policy;
import java.util.List;

/**
 * A policy with parameters, written as {@code name}, {@code name:1} or {@code name:1,2}.
 *
 * @param parameters the names of its integer parameters
 */
public record Rule(String name, List<String> parameters, Maker maker) {
  /** Makes the rule's policy for an agent. */
  @FunctionalInterface
  public interface Maker {
    Policy make(List<AgentSpec> agents, int agent, List<Integer> parameters);
  }

  /** The syntax shown to users, such as {@code base-stock:LEVEL}. */
  public String form() {
    return parameters.isEmpty() ? name : name + ":" + String.join(",", parameters);
  }
}
