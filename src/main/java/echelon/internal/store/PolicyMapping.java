package echelon.internal.store;

import echelon.core.AgentSpec;
import echelon.core.BadInputException;
import echelon.core.Policy;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.io.Names;
import echelon.internal.io.Remedy;
import echelon.internal.play.RandomPolicy;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Scenario;
import echelon.internal.sim.ConstantOrder;
import echelon.internal.sim.Rule;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Turns the names and paths by which users choose players into policies. */
public record PolicyMapping(Benchmarks benchmarks, Scenario scenario) {
  public static final String RANDOM = "random";
  public static final String CONSTANT = "constant";
  private static final int LARGEST = 999_999_999;

  public PolicyMapping(Benchmarks benchmarks) {
    this(benchmarks, benchmarks.scenario());
  }

  /** The forms that {@link #named} takes in a scenario. */
  public static List<String> forms(Scenario scenario) {
    List<String> forms = new ArrayList<>(scenario.benchmarkNames());
    scenario.solvable().rules().forEach(rule -> forms.add(rule.form()));
    forms.addAll(List.of(CONSTANT + ":ORDER", RANDOM));
    return forms;
  }

  public int agent(String name) {
    return scenario.agent(name);
  }

  /** Reads {@code NAME=VALUE} options into each named agent's value. */
  public Map<Integer, String> assignments(List<String> options) {
    Map<Integer, String> values = new TreeMap<>();
    for (String option : options) {
      String[] parts = option.split("=", 2);
      if (parts.length < 2 || parts[1].isBlank()) {
        throw Remedy.ASSIGN_AGENT.refusal(
            Names.quote(option) + ": expected NAME=PLAYER",
            scenario.agentNames().get(0) + "=" + RANDOM);
      }
      if (values.put(agent(parts[0]), parts[1].strip()) != null) {
        throw new BadInputException(option + ": " + parts[0] + " is given a policy twice");
      }
    }
    return values;
  }

  /** Whether {@code text} starts with the name of a rule or a benchmark. */
  public boolean isNamed(String text) {
    List<String> families = forms(scenario).stream().map(form -> form.split(":", 2)[0]).toList();
    return Names.match(text.split(":", 2)[0], families).isPresent();
  }

  /** A rule, a benchmark, a policy file or a run's latest policy for this agent. */
  public Supplier<Policy> policy(int agent, String text) {
    if (isNamed(text) || !new File(text).exists()) {
      return named(agent, text);
    }
    Path path = Path.of(text);
    if (!Files.isDirectory(path)) {
      return PolicyFile.read(path).playerFor(scenario, agent);
    }
    RunFolder folder = new RunFolder(path);
    return ofRun(folder, folder.readSpec(), Optional.empty(), agent);
  }

  /** The policy that played this agent in a run, as of a snapshot or the latest one. */
  public Supplier<Policy> ofRun(RunFolder folder, RunSpec spec, Optional<Long> day, int agent) {
    PolicySpec player = policyIn(folder, spec, agent);
    return player instanceof PolicySpec.Fixed fixed
        ? named(agent, fixed.policy())
        : PolicyFile.read(fileOf(folder, player, day)).playerFor(scenario, agent);
  }

  /** The player that an agent of this scenario had in another run. */
  public PolicySpec policyIn(RunFolder folder, RunSpec spec, int agent) {
    Scenario other = spec.openScenario();
    if (!other.model().name().equals(scenario.model().name())) {
      throw new BadInputException(
          "%s: a run of the model %s, not %s"
              .formatted(folder.path(), other.model().name(), scenario.model().name()));
    }
    String name = scenario.agentNames().get(agent);
    if (!other.agentNames().contains(name)) {
      throw new BadInputException(folder.path() + ": that run has no agent called " + name);
    }
    return spec.policyOf(other.agentNames().indexOf(name));
  }

  public static Path fileOf(RunFolder folder, PolicySpec player, Optional<Long> day) {
    return player instanceof PolicySpec.Frozen
        ? folder.partner(player.agent())
        : folder.policy(folder.snapshotDay(day), player.agent());
  }

  /** A rule or a benchmark. */
  public Supplier<Policy> named(int agent, String text) {
    String name = text.strip().toLowerCase(Locale.ROOT);
    AgentSpec spec = scenario.agents().get(agent);
    if (name.equals(RANDOM)) {
      return () -> new RandomPolicy(spec);
    }
    Optional<String> row =
        scenario.benchmarkNames().stream().filter(name::equalsIgnoreCase).findAny();
    if (row.isPresent()) {
      Benchmark benchmark = benchmarks.get(row.get());
      if (benchmark.policies().isEmpty()) {
        throw new BadInputException(
            name + " has no policy to play: only bounds on its value are known");
      }
      return () -> benchmark.policy(agent);
    }
    if (name.startsWith(CONSTANT + ":")) {
      int order =
          parameter(
              name, name.substring(CONSTANT.length() + 1), 0, spec.actions().get(0).choices() - 1);
      return () -> new ConstantOrder(spec.actions(), order);
    }
    String[] parts = name.split(":", 2);
    List<String> numbers = parts.length < 2 ? List.of() : List.of(parts[1].split(",", -1));
    for (Rule rule : scenario.solvable().rules()) {
      if (rule.name().equalsIgnoreCase(parts[0]) && rule.parameters().size() == numbers.size()) {
        // A reorder point may lie in the backlog.
        int least = numbers.size() > 1 ? -LARGEST : 0;
        List<Integer> parameters =
            numbers.stream().map(number -> parameter(name, number, least, LARGEST)).toList();
        Supplier<Policy> policy = () -> rule.maker().make(scenario.agents(), agent, parameters);
        Objects.requireNonNull(policy.get()); // Refuses bad numbers before any work is done.
        return policy;
      }
    }
    throw new BadInputException(
        Names.quote(text)
            + " is no policy, file or run folder; "
            + Names.hint(text, forms(scenario)));
  }

  private static int parameter(String text, String number, int min, int max) {
    String digits = number.strip();
    if (!digits.matches("-?[0-9]{1,9}")
        || Integer.parseInt(digits) < min
        || Integer.parseInt(digits) > max) {
      throw new BadInputException(
          "%s: expected a whole number from %s to %s after the colon"
              .formatted(Names.quote(text), min, max));
    }
    return Integer.parseInt(digits);
  }
}
