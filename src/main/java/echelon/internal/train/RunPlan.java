package echelon.internal.train;

import echelon.core.BadInputException;
import echelon.internal.io.Names;
import echelon.internal.json.Bundled;
import echelon.internal.json.Change;
import echelon.internal.json.Node;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Models;
import echelon.internal.scenario.Scenario;
import echelon.internal.scenario.ScenarioFile;
import echelon.internal.store.PolicyMapping;
import echelon.internal.store.PolicySpec;
import echelon.internal.store.RunFolder;
import echelon.internal.store.RunSpec;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A checked request, ready to be written to a folder. */
public final class RunPlan {

  private final RunRequest request;
  private final Scenario scenario;
  private final PolicyMapping mapping;

  /** The policy file of each frozen agent, by agent. */
  final Map<String, Path> frozenFiles = new TreeMap<>();

  private final RunSpec spec;

  public RunPlan(RunRequest request, Benchmarks benchmarks) {
    this.request = request;
    scenario = benchmarks.scenario();
    mapping = new PolicyMapping(benchmarks);
    List<PolicySpec> players = players();
    List<PolicySpec.Learning> learners = PolicySpec.learnersAmong(players);
    check(learners);
    long budget =
        learners.stream().mapToLong(player -> player.settings().days()).max().orElseThrow();
    long days = request.days().orElse(budget);
    spec =
        new RunSpec(
            Models.node(scenario),
            request.seed(),
            days,
            request.checkpointEvery().orElse(RunSpec.usualInterval(days)),
            request.homogeneous(),
            players.stream().map(player -> paced(player, Math.min(days, budget))).toList());
  }

  /**
   * Plans a run whose learner the scenario file chose. If that is {@code gradient} and the user's
   * changes rule it out, {@code es} takes its place, and the notes say why.
   *
   * @param changed whether the user changed the scenario
   */
  public static RunPlan ofScenarioDefault(
      RunRequest request, Benchmarks benchmarks, boolean changed, Consumer<String> notes) {
    boolean asWritten =
        !changed && request.agents().isEmpty() && request.settingOverrides().isEmpty();
    if (asWritten || !request.settings().equals(ScenarioFile.GRADIENT)) {
      return new RunPlan(request, benchmarks);
    }
    try {
      return checked(request, benchmarks);
    } catch (BadInputException refused) {
      RunPlan instead;
      try {
        instead = checked(request.with(ScenarioFile.ES), benchmarks);
      } catch (BadInputException alsoRefused) {
        throw refused;
      }
      notes.accept(ScenarioFile.replacedByEs(refused));
      return instead;
    }
  }

  private static RunPlan checked(RunRequest request, Benchmarks benchmarks) {
    RunPlan plan = new RunPlan(request, benchmarks);
    Run.check(plan.spec, plan.frozenFiles, benchmarks);
    return plan;
  }

  public RunSpec spec() {
    return spec;
  }

  private static PolicySpec paced(PolicySpec player, long days) {
    return player instanceof PolicySpec.Learning learner && learner.settings().days() < days
        ? new PolicySpec.Learning(player.agent(), learner.settings().stretchedTo(days))
        : player;
  }

  private List<PolicySpec> players() {
    Map<Integer, String> chosen = mapping.assignments(request.agents());
    if (request.homogeneous()) {
      if (!chosen.isEmpty()) {
        throw new BadInputException(
            "a homogeneous run has one learner play every agent, so no agent can have a player of"
                + " its own");
      }
      return List.of(learner(RunSpec.TEAM, request.settings()));
    }
    List<String> names = scenario.agentNames();
    return IntStream.range(0, names.size())
        .mapToObj(
            agent ->
                chosen.containsKey(agent)
                    ? player(agent, chosen.get(agent))
                    : learner(names.get(agent), request.settings()))
        .toList();
  }

  private PolicySpec player(int agent, String text) {
    String name = scenario.agentNames().get(agent);
    if (mapping.isNamed(text)) {
      return fixed(agent, text);
    }
    if (Bundled.SETTINGS.has(text) && !text.endsWith(".zip")) {
      return learner(name, text);
    }
    if (!new File(text).exists()) {
      List<String> known = new ArrayList<>(Bundled.SETTINGS.names());
      known.addAll(PolicyMapping.forms(scenario));
      throw new BadInputException(
          Names.quote(text)
              + " is no settings, policy, file or run folder; "
              + Names.hint(text, known));
    }
    Path file = Path.of(text);
    if (Files.isDirectory(file)) {
      RunFolder folder = new RunFolder(file);
      PolicySpec theirs = mapping.policyIn(folder, folder.readSpec(), agent);
      if (theirs instanceof PolicySpec.Fixed fixed) {
        return fixed(agent, fixed.policy());
      }
      file = PolicyMapping.fileOf(folder, theirs, Optional.empty());
    }
    frozenFiles.put(name, file);
    return new PolicySpec.Frozen(name, text);
  }

  private PolicySpec fixed(int agent, String policy) {
    return new PolicySpec.Fixed(scenario.agentNames().get(agent), policy);
  }

  private PolicySpec learner(String name, String settings) {
    Node node = Models.settingsFor(scenario.model().name(), Bundled.SETTINGS.open(settings));
    for (Change override : request.settingOverrides()) {
      Optional<String> target = targetOf(override);
      if (target.orElse(name).equals(name)) {
        String whole = override.assignment();
        String assignment = target.isPresent() ? whole.substring(whole.indexOf('.') + 1) : whole;
        node = node.with(new Change(assignment, override.source()));
      }
    }
    return new PolicySpec.Learning(name, LearnerSettings.read(node));
  }

  private Optional<String> targetOf(Change override) {
    String[] parts = override.assignment().split("\\.", 2);
    return parts.length < 2 ? Optional.empty() : Names.match(parts[0], scenario.agentNames());
  }

  private void check(List<PolicySpec.Learning> learners) {
    if (learners.isEmpty()) {
      throw new BadInputException(
          "no agent is left to learn; fixed policies can be evaluated without training");
    }
    for (Change override : request.settingOverrides()) {
      Optional<String> target = targetOf(override);
      if (target.isPresent()
          && learners.stream().noneMatch(player -> player.agent().equals(target.get()))) {
        throw new BadInputException(
            "%s %s: %s has no learner of its own"
                .formatted(override.source(), override.assignment(), target.get()));
      }
    }
  }
}
