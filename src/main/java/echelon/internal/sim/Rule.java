package echelon.internal.sim;

import echelon.core.AgentSpec;
import echelon.core.Policy;
import java.util.List;

/**
 * A family of policies, named as {@code name}, {@code name:number} or {@code name:number,number}.
 *
 * @param parameters what its whole numbers stand for
 */
public record Rule(String name, List<String> parameters, Maker maker) {
  /** Makes the rule's policy for an agent. */
  @FunctionalInterface
  public interface Maker {
    Policy make(List<AgentSpec> agents, int agent, List<Integer> parameters);
  }

  /** As users write it. */
  public String form() {
    return parameters.isEmpty() ? name : name + ":" + String.join(",", parameters);
  }
}
