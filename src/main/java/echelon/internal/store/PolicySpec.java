package echelon.internal.store;

import echelon.internal.io.Names;
import echelon.internal.json.Tagged;
import echelon.internal.learn.LearnerSettings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.nd4j.shade.guava.base.Joiner;

/** Who plays an agent in a run. */
@Tagged("player")
public sealed interface PolicySpec {
  /** The agent's name, or {@link RunSpec#TEAM} in a homogeneous run. */
  String agent();

  /** The player in a few words. */
  String describe();

  static List<Learning> learnersAmong(List<PolicySpec> players) {
    return players.stream().filter(Learning.class::isInstance).map(Learning.class::cast).toList();
  }

  /** A learner. */
  @Tagged.As("learner")
  record Learning(String agent, LearnerSettings settings) implements PolicySpec {
    @Override
    public String describe() {
      return settings.describe();
    }
  }

  /** A rule or a benchmark, by the name that {@link PolicyMapping#named} takes. */
  @Tagged.As("fixed")
  record Fixed(String agent, String policy) implements PolicySpec {
    @Override
    public String describe() {
      return policy;
    }
  }

  /** Another run's network, copied into this run's folder. {@code from} is only a label. */
  @Tagged.As("frozen")
  record Frozen(String agent, String from) implements PolicySpec {
    @Override
    public String describe() {
      return "frozen " + from;
    }
  }

  /**
   * Lists each agent's policy. With more than ten agents, only the first with each policy is named.
   */
  static String describe(Map<String, String> policies) {
    if (policies.size() <= 10) {
      return Joiner.on(", ").withKeyValueSeparator(": ").join(policies);
    }
    Map<String, List<String>> players = new LinkedHashMap<>();
    policies.forEach(
        (agent, policy) -> players.computeIfAbsent(policy, any -> new ArrayList<>()).add(agent));
    StringJoiner text = new StringJoiner(", ");
    players.forEach(
        (policy, agents) -> text.add(Names.andMore(agents.get(0), agents.size()) + ": " + policy));
    return text.toString();
  }
}
