package echelon.bench;

import echelon.core.Environment;
import echelon.core.Policy;
import echelon.internal.eval.Evaluation;
import echelon.internal.eval.JointPolicy;
import echelon.internal.json.Bundled;
import echelon.internal.json.Change;
import echelon.internal.json.Node;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Models;
import echelon.internal.scenario.Scenario;
import echelon.internal.store.PolicyMapping;
import echelon.internal.train.Trainer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A case of the learning benchmark: {@code SCENARIO,SETTINGS[,CHANGE]...}. A change is {@code
 * path=value} for the scenario, {@code agents.path=value} for the learners, or {@code NAME@POLICY}
 * for an agent that does not learn. {@code start*2} has calibration start from twice the base-stock
 * levels.
 */
record LearningCase(String scenario, String settings, List<String> changes) {
  private static final String AGENTS = "agents.";
  private static final String START = "start*";

  static LearningCase parse(String text) {
    List<String> parts = List.of(text.split(","));
    return new LearningCase(parts.get(0), parts.get(1), parts.subList(2, parts.size()));
  }

  List<Change> scenarioChanges() {
    return Change.all(
        changes.stream()
            .filter(
                change ->
                    !change.startsWith(AGENTS)
                        && !change.startsWith(START)
                        && !change.contains("@"))
            .toList(),
        "the case's");
  }

  /** Trains on one thread, and returns what {@code echelon train} would with this seed. */
  JointPolicy train(Benchmarks benchmarks, long seed) {
    Scenario opened = benchmarks.scenario();
    PolicyMapping mapping = new PolicyMapping(benchmarks);
    Node learner = Models.settingsFor(opened.model().name(), Bundled.SETTINGS.open(settings));
    Map<Integer, Supplier<Policy>> fixed = new TreeMap<>();
    Supplier<Environment> environments = opened::newEnvironment;
    for (String change : changes) {
      if (change.startsWith(AGENTS)) {
        learner = learner.with(new Change(change.substring(AGENTS.length()), "the case's"));
      } else if (change.startsWith(START)) {
        environments =
            ScaledStart.of(benchmarks, Double.parseDouble(change.substring(START.length())));
      } else if (change.contains("@")) {
        String[] seat = change.split("@", 2);
        fixed.put(mapping.agent(seat[0]), mapping.policy(mapping.agent(seat[0]), seat[1]));
      }
    }
    LearnerSettings read = LearnerSettings.read(learner);
    return new JointPolicy(
        Evaluation.LEARNED,
        settings,
        Trainer.train(environments, read, fixed, read.days(), seed, 1, false),
        List.of());
  }

  /** The same seats, with a named policy in those of the learners. */
  JointPolicy with(Benchmarks benchmarks, String policy) {
    PolicyMapping mapping = new PolicyMapping(benchmarks);
    Map<Integer, String> seats = new TreeMap<>();
    IntStream.range(0, benchmarks.scenario().agents().size())
        .forEach(agent -> seats.put(agent, policy));
    changes.stream()
        .filter(change -> change.contains("@"))
        .map(change -> change.split("@", 2))
        .forEach(seat -> seats.put(mapping.agent(seat[0]), seat[1]));
    return JointPolicy.of(mapping, seats);
  }
}
