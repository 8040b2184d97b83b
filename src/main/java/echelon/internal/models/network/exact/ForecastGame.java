package echelon.internal.models.network.exact;

import echelon.core.ActionHead;
import echelon.core.Policy;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Method;
import echelon.internal.data.Demand;
import echelon.internal.io.Names;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkFeature;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.models.network.spec.NetworkSettings.Topic;
import echelon.internal.sim.Sharing;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The exact values of five ways to play a game after Özer, Zheng and Chen, "Trust in forecast
 * information sharing". A retailer learns part of its demand early and may report it; a factory
 * must make perishable goods before it sees the order.
 *
 * <p>In each, the retailer orders its demand, and the factory is a newsvendor given what it
 * believes. They are stated rules and no optima: with memory, a reputation could sustain the truth.
 */
public final class ForecastGame {
  /** Each is a benchmark's name. */
  enum Play {
    TEAM_TRUTH("the retailer tells the truth, and the factory makes what is best for both"),
    TEAM_SILENT("the factory heeds no report, and makes what is best for both"),
    SELFISH_TRUTH("the retailer tells the truth, and the factory makes what is best for itself"),
    SELFISH_INFLATED(
        "the retailer always reports the top forecast, and the selfish factory believes it"),
    SELFISH_IGNORED("the selfish factory heeds no report");

    final String detail;

    Play(String detail) {
      this.detail = detail;
    }

    boolean team() {
      return this == TEAM_TRUTH || this == TEAM_SILENT;
    }

    boolean heeded() {
      return this != TEAM_SILENT && this != SELFISH_IGNORED;
    }
  }

  /** The time to find the values grows with the cube of the demand. */
  private static final int MAX_DEMAND = 600;

  private static final Set<NetworkFeature> SUPPORTED =
      Set.of(
          NetworkFeature.PERISHABLE,
          NetworkFeature.KNOWN_AHEAD,
          NetworkFeature.PRICED_MESSAGES,
          NetworkFeature.LOST_SALES);

  private final Layout layout;
  private final Network network;
  private final int factory;
  private final int retailer;
  private final Demand forecast;
  private final Demand rest;

  public ForecastGame(Layout layout) {
    this.layout = layout;
    network = layout.network;
    factory = network.topology().upstreamFirst().get(0);
    retailer = 1 - factory;
    List<Demand> parts =
        network.firm(retailer).demand().stream()
            .sorted(Comparator.comparing(part -> part.knownAhead().orElseThrow()))
            .map(part -> network.volumes().tabulate(part.distribution()))
            .toList();
    rest = parts.get(0);
    forecast = parts.get(1);
  }

  /** The ways to play that a network's channel allows; none if the network is not this game. */
  public static List<String> names(Network network) {
    Sharing mode = network.reports().isEmpty() ? Sharing.NONE : network.reports().get(0).mode();
    return Arrays.stream(Play.values())
        .filter(any -> fits(network) && mode != Sharing.LIE)
        .filter(
            play ->
                play == Play.SELFISH_INFLATED
                    ? mode == Sharing.STRATEGIC
                    : mode != Sharing.NONE || !play.heeded())
        .map(Names::of)
        .toList();
  }

  private static boolean fits(Network network) {
    if (network.firms() != 2
        || network.features().contains(NetworkFeature.MOVING_DEMAND)
        || !network.topology().isSerial()
        || !SUPPORTED.containsAll(network.features())) {
      return false;
    }
    int factory = network.topology().upstreamFirst().get(0);
    Firm retailer = network.firm(1 - factory);
    int most = network.demand(1 - factory).orElseThrow().max();
    int ahead = retailer.foresight().orElse(0);
    return ahead > 0
        && most <= MAX_DEMAND
        && network.firm(factory).demand().isEmpty()
        && retailer.demand().stream()
            .map(part -> part.knownAhead().orElse(-1))
            .sorted()
            .toList()
            .equals(List.of(0, ahead))
        && repeatsOnePeriod(network, most)
        && network.reports().stream()
            .allMatch(report -> report.about() == Topic.FORECAST && report.delay() == ahead);
  }

  /** Whether nothing carries over from one period to the next, and no order is limited. */
  private static boolean repeatsOnePeriod(Network network, int mostDemand) {
    return network.settings().firms().stream()
            .allMatch(firm -> firm.perishable() && !firm.backlogs())
        && network.settings().links().stream()
            .allMatch(link -> link.delay() == 0 && link.limit() >= mostDemand);
  }

  public Benchmark solve(String name) {
    Play play =
        Arrays.stream(Play.values())
            .filter(one -> Names.of(one).equals(name))
            .findFirst()
            .orElseThrow();
    int unheeded = best(play, network.demand(retailer).orElseThrow(), 0);
    int[] made =
        IntStream.rangeClosed(0, forecast.max())
            .map(told -> play.heeded() ? best(play, rest, told) : unheeded)
            .toArray();
    double[] rewards = new double[2];
    for (int truth = 0; truth <= forecast.max(); truth++) {
      int told = play == Play.SELFISH_INFLATED ? forecast.max() : truth;
      double[] profits = profits(made[told], rest, truth);
      for (Network.Report report : network.reports()) {
        double fine = report.channel().penalty() * (told - truth);
        profits[factory] += fine;
        profits[retailer] -=
            fine + (play.heeded() || report.truthful() ? report.channel().messageCost() : 0);
      }
      for (int firm = 0; firm < 2; firm++) {
        rewards[firm] += forecast.probability(truth) * profits[firm];
      }
    }
    return Benchmark.of(
        Method.EXACT,
        rewards,
        play.detail,
        firm -> firm == factory ? factory(made) : retailer(play));
  }

  /** The best quantity to make for a demand of {@code certain} plus {@code uncertain}. */
  private int best(Play play, Demand uncertain, int certain) {
    ToDoubleFunction<Integer> goal =
        made -> {
          double[] profits = profits(made, uncertain, certain);
          return profits[factory] + (play.team() ? profits[retailer] : 0);
        };
    Stream<Integer> quantities = IntStream.rangeClosed(0, certain + uncertain.max()).boxed();
    return quantities.max(Comparator.comparingDouble(goal)).orElseThrow();
  }

  private double[] profits(int made, Demand uncertain, int certain) {
    double sold = uncertain.expect(units -> Math.min(made, certain + units));
    double lost = certain + uncertain.mean() - sold;
    double wholesale = network.supply(retailer).unitCost();
    double[] profits = new double[2];
    profits[factory] =
        wholesale * sold
            - network.supply(factory).unitCost() * made
            - network.firm(factory).holdingCost() * (made - sold)
            - network.firm(factory).shortageCost() * lost;
    profits[retailer] =
        (network.firm(retailer).price() - wholesale) * sold
            - network.firm(retailer).shortageCost() * lost;
    return profits;
  }

  private Policy factory(int[] made) {
    if (network.reports().isEmpty()) {
      return (observation, action) -> action[0] = made[0];
    }
    int heard = layout.observation(factory).indexOf(layout.report(0).heard());
    return (observation, action) -> action[0] = made[(int) observation[heard]];
  }

  private Policy retailer(Play play) {
    int known = layout.firm(retailer).knownAhead().orElseThrow().known();
    int demand = layout.observation(retailer).indexOf(known);
    List<ActionHead> heads = layout.agents().get(retailer).actions();
    return (observation, action) -> {
      action[0] = (int) observation[demand];
      for (int i = 1; i < action.length; i++) {
        ActionHead head = heads.get(i);
        action[i] =
            play == Play.SELFISH_INFLATED
                ? head.choices() - 1
                : play.heeded() ? head.honestChoice() : 0;
      }
    };
  }
}
