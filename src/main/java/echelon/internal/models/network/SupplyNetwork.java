package echelon.internal.models.network;

import echelon.core.Environment;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.DemandDistribution;
import echelon.internal.data.DemandSummary;
import echelon.internal.data.Panel;
import echelon.internal.data.RealDays;
import echelon.internal.io.Names;
import echelon.internal.models.network.rules.RulePolicy;
import echelon.internal.models.network.rules.Sterman;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.sim.NetworkEnvironment;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkSettings;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.models.network.spec.Sourcing;
import echelon.internal.models.network.spec.WarmUp;
import echelon.internal.scenario.Backtestable;
import echelon.internal.scenario.BundledModel;
import echelon.internal.scenario.BundledProblem;
import echelon.internal.scenario.ScenarioFile;
import echelon.internal.sim.BaseStock;
import echelon.internal.sim.Incentive;
import echelon.internal.sim.Reporting;
import echelon.internal.sim.Rule;
import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Any firms and links without a cycle, as a user describes them. */
public final class SupplyNetwork extends BundledProblem implements Backtestable {
  private final Network network;
  final Layout layout;
  private final NetworkReporting reporting;
  private final Optional<String> shortfall;

  SupplyNetwork(NetworkSettings settings) {
    this(Network.of(settings));
  }

  private SupplyNetwork(Network network) {
    super(
        network.settings().scoring(),
        network.settings().reward() == Incentive.TEAM,
        NetworkSolver.names(network));
    this.network = network;
    layout = new Layout(network);
    reporting = new NetworkReporting(layout);
    shortfall = new Sourcing(network).shortfall();
  }

  @Override
  public List<DemandDistribution> distributions() {
    return network.settings().distributions().subList(0, network.firstSource(network.firms()));
  }

  @Override
  protected boolean followsTime() {
    return true;
  }

  @Override
  public Environment newEnvironment(String benchmark, Optional<RealDays.Episodes> real) {

    return new NetworkEnvironment(layout, reporting.info(), real, network.windows(), scoring());
  }

  @Override
  public String lengthField() {
    return "periods";
  }

  @Override
  public String summary() {
    long truthful = network.reports().stream().filter(Network.Report::truthful).count();
    String sharing =
        network.reports().stream().anyMatch(report -> report.mode().chosen())
            ? "senders choose what to say"
            : truthful < network.reports().size()
                ? "lies told"
                : truthful == 0 ? "nothing shared" : Names.count(truthful, "open channel");
    return Names.format(
        "%s, %s, mean demand %.2f%s, %s, %s reward",
        Names.count(network.firms(), "firm"),
        network
            .history()
            .map(past -> describe(past.panel()))
            .orElse(Names.count(network.settings().length(), "period")),
        network.sellers().mapToDouble(firm -> network.demand(firm).orElseThrow().mean()).sum(),
        BestRules.followWeekdays(network) ? " by weekday" : "",
        sharing,
        Names.of(network.settings().reward()));
  }

  private static String describe(Panel panel) {
    return (panel.copies() == 1 ? "a history" : Names.format("%,d series", panel.copies()))
        + " of "
        + panel.period().count(panel.end() - 1L);
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(super.notes());
    notes.addAll(longRunWarnings());
    if (sellers().allMatch(firm -> firm.shortageCost() + firm.price() == 0)) {
      notes.add(
          "Warning: no firm with demand has a price or a shortageCost, so nothing is gained by"
              + " serving customers.");
    }
    return notes;
  }

  @Override
  public List<String> longRunWarnings() {
    return Stream.concat(
            shortfall.map(why -> "Warning: " + why + ".").stream(),
            WarmUp.needed(network.volumes()).warning(scoring()).stream())
        .toList();
  }

  @Override
  public Optional<String> whyUnsolvable() {
    // A backlog that costs nothing may grow, and leave the score finite.
    boolean costly = sellers().allMatch(firm -> !firm.backlogs() || firm.shortageCost() > 0);
    return shortfall.filter(any -> costly);
  }

  private Stream<Firm> sellers() {
    return network.sellers().mapToObj(network::firm);
  }

  @Override
  public Solver newSolver(Deadline deadline) {
    return new NetworkSolver(layout, deadline);
  }

  @Override
  public List<Rule> rules() {
    return List.of(
        new Rule(
            BaseStock.NAME,
            List.of("LEVEL"),
            (agents, agent, level) -> RulePolicy.of(layout, agent, level.get(0) - 1, level.get(0))),
        new Rule(
            Benchmark.S_S,
            List.of("s", "S"),
            (agents, agent, both) -> RulePolicy.of(layout, agent, both.get(0), both.get(1))),
        new Rule(
            Sterman.NAME,
            List.of(),
            (agents, agent, none) -> new Sterman(layout, agent, Optional.empty())),
        new Rule(
            Sterman.NAME,
            List.of("TARGET"),
            (agents, agent, target) -> new Sterman(layout, agent, Optional.of(target.get(0)))));
  }

  @Override
  public double effort() {
    return Math.max(1, network.firms() / 3.0);
  }

  @Override
  public Reporting reporting() {
    return reporting;
  }

  /** Registers the model. */
  public static final class Provider extends BundledModel<NetworkSettings> {
    public Provider() {
      super("network", NetworkSettings.class, SupplyNetwork::new, "three-stores", Provider::sized);
    }

    @Override
    public Optional<String> learner() {
      return Optional.of(ScenarioFile.ES);
    }

    @Override
    public int mostDemand() {
      return DemandDistribution.MAX_UNITS;
    }

    /** A warehouse, and below it each store with its demand. */
    private static List<String> sized(DemandSummary demand) {
      StringJoiner firms =
          new StringJoiner(",", "firms=[", "]")
              .add("{\"name\": \"warehouse\", \"holdingCost\": 0.5}");
      StringJoiner links =
          new StringJoiner(",", "links=[", "]").add("{\"to\": \"warehouse\", \"leadTime\": 2}");
      StringJoiner channels = new StringJoiner(",", "channels=[", "]");
      for (Map.Entry<String, String> store : demand.distributions().entrySet()) {
        String name = store.getKey();
        firms.add(
            "{\"name\": \"%s\", \"holdingCost\": 1, \"shortageCost\": 9, \"demand\": %s}"
                .formatted(name, store.getValue()));
        links.add("{\"from\": \"warehouse\", \"to\": \"%s\", \"leadTime\": 1}".formatted(name));
        channels.add(
            "{\"from\": \"%s\", \"to\": \"warehouse\", \"about\": \"demand\"}".formatted(name));
      }
      return List.of(
          "periods=" + demand.days(200), firms.toString(), links.toString(), channels.toString());
    }
  }
}
