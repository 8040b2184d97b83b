package echelon.core;

import java.util.List;
import java.util.Set;

/** What one agent observes and decides, in the order of its observation and action arrays. */
public record AgentSpec(String name, List<Feature> observations, List<ActionHead> actions) {
  public AgentSpec {
    observations = List.copyOf(observations);
    actions = List.copyOf(actions);
    List<String> names = observations.stream().map(Feature::name).toList();
    if (Set.copyOf(names).size() < names.size()) {
      throw new IllegalArgumentException(name + " has two observations of one name: " + names);
    }
    for (ActionHead head : actions) {
      if (!head.stock().map(names::contains).orElse(true)) {
        throw new IllegalArgumentException(name + " does not observe the stock of " + head.name());
      }
    }
  }

  /** The position of the named entry in this agent's observation. */
  public int indexOf(String observation) {
    for (int i = 0; i < observations.size(); i++) {
      if (observations.get(i).name().equals(observation)) {
        return i;
      }
    }
    throw new IllegalArgumentException(name + " does not observe \"" + observation + "\"");
  }
}
