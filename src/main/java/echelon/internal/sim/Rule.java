package echelon.internal.sim;

import echelon.core.AgentSpec;
import echelon.core.Policy;
import java.util.List;

/** A family of policies with one whole-number parameter, named as {@code name:number}. */
public record Rule(String name, String parameter, Maker maker) {
  /** Makes the rule's policy for an agent. */
  @FunctionalInterface
  public interface Maker {
    Policy make(List<AgentSpec> agents, int agent, int parameter);
  }
}
