package echelon.internal.cli;

import echelon.core.BadInputException;
import echelon.core.Scoring;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.benchmark.Solver;
import echelon.internal.eval.Evaluation;
import echelon.internal.eval.JointPolicy;
import echelon.internal.eval.Scorer;
import echelon.internal.io.Names;
import echelon.internal.json.Node;
import echelon.internal.pomdp.PomdpResult;
import echelon.internal.pomdp.PomdpTables;
import echelon.internal.pomdp.file.PomdpReader;
import echelon.internal.pomdp.file.PomdpWriter;
import echelon.internal.report.PolicyTables;
import echelon.internal.report.PomdpText;
import echelon.internal.report.TableFormats;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Scenario;
import echelon.internal.scenario.ScenarioFile;
import echelon.internal.solve.Deadline;
import echelon.internal.store.PolicyMapping;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nd4j.shade.guava.collect.Maps;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "solve",
    description =
        "Compute a scenario's benchmarks without training, ask one of the questions below, or solve"
            + " a POMDP file.",
    footer = {
      "",
      "Examples:",
      "  echelon solve high-demand",
      "  echelon solve maze.pomdp --time-limit 10 --save-policy maze.json",
      "  echelon solve cooperative-three-stage --compare",
      "  echelon solve cooperative-two-stage --negotiate --cost 3 --paid-by supplier",
      "  echelon solve cooperative-two-stage --policy decentralized --csv policy.csv",
      "  echelon solve competitive-chain --respond supplier --agent retailer=base-stock:7"
    })
final class SolveCommand extends Subcommand {
  /** Each question, and the options that mean something only beside it. */
  private static final Map<String, List<String>> QUESTIONS =
      new TreeMap<>(
          Map.of(
              "--compare",
              List.of(),
              "--export",
              List.of(),
              "--negotiate",
              List.of("--cost", "--paid-by", "--from-even-split"),
              "--policy",
              List.of("--at", "--csv"),
              "--respond",
              List.of("--agent", "--csv")));

  @Parameters(
      paramLabel = "SCENARIO",
      description = "A JSON file, a name from echelon list, or a .pomdp file.")
  String source = "";

  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description =
          "Stop the solvers after about this long, and report what they have (default for a POMDP"
              + " file: 30).")
  @Nullable Double timeLimit;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of the simulated episodes, and of NDP's runs (default: 0).")
  long seed;

  @Mixin ScoreOptions score = new ScoreOptions();

  @Option(names = "--compare", description = "What is each pattern of sharing worth?")
  boolean compare;

  @Option(
      names = "--backtest",
      description =
          "Score the benchmarks, or --compare, on the held-out dates of the scenario's sales.")
  boolean backtest;

  @Option(
      names = "--negotiate",
      description =
          "At which transfer prices does every stage gain by the scenario's sharing? For"
              + " cooperative-chain.")
  boolean negotiate;

  @Option(
      names = "--cost",
      paramLabel = "C",
      description = "With --negotiate: what sharing costs a period (default: 0).")
  double cost;

  @Option(
      names = "--paid-by",
      paramLabel = "NAME",
      description = "With --negotiate: who pays that (default: the first stage).")
  @Nullable String payer;

  @Option(
      names = "--from-even-split",
      description = "With --negotiate: start from equal profits, not from the scenario's prices.")
  boolean fromEvenSplit;

  @Option(
      names = "--policy",
      paramLabel = "BENCHMARK",
      description = "What does this benchmark order?")
  @Nullable String policy;

  @Option(
      names = "--at",
      paramLabel = "NAME=N",
      description =
          "With --policy: which slice of a larger table to print, as in day=10. Repeatable.")
  Map<String, Integer> slice = new LinkedHashMap<>();

  @Option(
      names = "--respond",
      paramLabel = "NAME",
      description =
          "What is this agent's best policy against fixed partners? For the two serial chains.")
  @Nullable String responder;

  @Option(
      names = "--agent",
      paramLabel = "NAME=DIR|POLICY",
      description = "With --respond: a partner's policy. Repeatable.")
  List<String> partners = new ArrayList<>();

  @Option(
      names = "--csv",
      paramLabel = "FILE",
      description = "With --policy or --respond: also write the whole tables as CSV.")
  @Nullable Path csv;

  @Option(
      names = "--export",
      paramLabel = "FILE",
      description =
          "Write a POMDP file, or the coordinator's problem of regime-retailers, in Cassandra's"
              + " format.")
  @Nullable Path export;

  @Mixin PomdpOptions pomdp = new PomdpOptions();

  @Override
  public void run() {
    requireOneQuestion();
    checkOutputs(csv, export);
    Optional<Double> seconds = Names.within("--time-limit", timeLimit, 0, 1_000_000_000);
    if (PomdpReader.accepts(source)) {
      solveFile(seconds);
      return;
    }
    refuse(PomdpOptions.OWN::contains, "goes with a .pomdp file");
    scenario.overrides.addAll(pomdp.overrides());
    Scenario opened = ScenarioFile.open(source, scenario.changes()).scenario();
    Optional<String> unsolvable = opened.solvable().whyUnsolvable();
    if (unsolvable.isPresent()) {
      throw new BadInputException(source + ": " + unsolvable.get());
    }
    Deadline deadline = seconds.map(Deadline::after).orElse(Deadline.NONE);
    Benchmarks benchmarks =
        new Benchmarks(given().contains("--seed") ? opened.reseeded(seed) : opened, deadline);
    PolicyMapping mapping = new PolicyMapping(benchmarks);
    if (export != null) {
      String what = "The coordinator's problem without carry-over: " + opened.problem().summary();
      PomdpTables tables = benchmarks.solver(Solver.Exporting.class, "--export").export();
      write(export, PomdpWriter.print(tables, List.of(what)));
    } else if (compare) {
      Solver.Comparing solver = benchmarks.solver(Solver.Comparing.class, "--compare");
      benchmarks.reportTo(err()::println);
      err().println("Comparing the patterns of sharing...");
      print(backtest ? solver.backtest() : solver.compare(), score.json);
    } else if (negotiate) {
      Names.within("--cost", cost, 0, 1_000_000_000);
      Solver.Terms terms =
          new Solver.Terms(cost, payer == null ? 0 : mapping.agent(payer), fromEvenSplit);
      Solver.Negotiating solver = benchmarks.solver(Solver.Negotiating.class, "--negotiate");
      print(solver.negotiate(terms), score.json);
    } else if (policy != null) {
      String name = benchmarks.name(policy);
      Optional<Solver.Description> own = benchmarks.solver().describe(name);
      own.ifPresentOrElse(
          this::show, () -> showPolicy(benchmarks.scenario(), benchmarks.get(name)));
    } else if (responder != null) {
      respond(benchmarks, mapping, mapping.agent(responder));
    } else {
      scoreboard(benchmarks, deadline);
    }
  }

  private void solveFile(Optional<Double> seconds) {
    refuse(
        option ->
            (QUESTIONS.containsKey(option) && !option.equals("--export"))
                || option.equals("--backtest"),
        "needs a scenario, not a .pomdp file");
    PomdpOptions.Problem problem = PomdpOptions.open(source, scenario.changes());
    if (export != null) {
      refuse(
          option ->
              PomdpOptions.OWN.contains(option)
                  || List.of("--solver", "--precision").contains(option),
          "does not go with --export, which solves nothing");
      if (problem.horizon() > 0) {
        throw new BadInputException("--export: the POMDP file format has no horizon");
      }
      write(export, PomdpWriter.print(problem.tables(), List.of()));
      return;
    }
    PomdpResult result = pomdp.run(source, problem, seconds, score.episodes(), seed, err());
    out().print(score.json ? Node.print(PomdpText.json(result)) : PomdpText.text(result));
  }

  private void requireOneQuestion() {
    List<String> asked = QUESTIONS.keySet().stream().filter(given()::contains).toList();
    if (backtest && !List.of("--compare").containsAll(asked)) {
      throw new BadInputException("--backtest does not go with " + asked.get(0));
    }
    if (asked.size() > 1) {
      throw new BadInputException("ask one of " + String.join(" and ", asked) + " at a time");
    }
    for (String option : given()) {
      Set<String> owners = Maps.filterValues(QUESTIONS, own -> own.contains(option)).keySet();
      if (!owners.isEmpty() && Collections.disjoint(owners, asked)) {
        throw new BadInputException(option + " goes with " + String.join(" or ", owners));
      }
    }
  }

  private void scoreboard(Benchmarks benchmarks, Deadline deadline) {
    Scorer scorer = score.scorer(benchmarks, seed);
    List<String> names = benchmarks.scenario().benchmarkNames();
    if (!names.isEmpty()
        && names.stream().allMatch(name -> benchmarks.find(name).isEmpty())
        && !deadline.passed()) {
      throw new BadInputException(source + ": " + benchmarks.whyMissing(names.get(0)));
    }
    Evaluation board = (backtest ? scorer.backtesting() : scorer).score(Optional.empty(), false);
    out().print(score.show(board, board.subject().isPresent(), benchmarks.findings()));
  }

  private void show(Solver.Description description) {
    refuse("--at"::equals, "is not needed: this policy is shown whole");
    if (csv != null) {
      write(csv, TableFormats.csv(description.whole().get()));
    }
    print(description.shown(), score.json);
  }

  private void respond(Benchmarks benchmarks, PolicyMapping mapping, int agent) {
    Map<Integer, String> policies = mapping.assignments(partners);
    if (policies.put(agent, PolicyMapping.RANDOM) != null) {
      throw new BadInputException("--agent is for the partners, not for the agent that responds");
    }
    Solver.Responding solver = benchmarks.solver(Solver.Responding.class, "--respond");
    showPolicy(
        benchmarks.scenario(), solver.respond(agent, JointPolicy.of(mapping, policies)::policy));
  }

  private void showPolicy(Scenario opened, Benchmark solved) {
    if (solved.tables().isEmpty()) {
      throw new BadInputException("--policy: that benchmark has no tables: " + solved.detail());
    }
    List<String> agents = opened.agentNames();
    Scoring scoring = opened.scoring();
    List<String> columns = Stream.concat(agents.stream(), Stream.of("total", "method")).toList();
    ResultTable value =
        new ResultTable("value", scoring.describe() + ": " + solved.detail(), columns);
    value
        .row()
        .amounts(4, solved.rewards().stream().mapToDouble(scoring::shown).toArray())
        .amounts(4, scoring.shown(solved.total()))
        .text(Names.of(solved.method()));
    List<ResultTable> findings = new ArrayList<>(List.of(value));
    findings.addAll(PolicyTables.slices(agents, solved.tables(), slice));
    if (csv != null) {
      write(csv, PolicyTables.csv(agents, solved.tables()));
    }
    print(findings, score.json);
  }
}
