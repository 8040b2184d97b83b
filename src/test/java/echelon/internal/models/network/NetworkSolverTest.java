package echelon.internal.models.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.core.Policy;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Method;
import echelon.internal.models.network.exact.DynamicProgram;
import echelon.internal.models.network.rules.OrderRules;
import echelon.internal.models.network.rules.RuleFamily;
import echelon.internal.models.network.rules.RuleSearch;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.play.Estimate;
import echelon.internal.play.Sample;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Scenario;
import echelon.internal.solve.Deadline;
import echelon.testing.Scenarios;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkSolverTest {
  private static final String TINY_DEMAND =
      " --set firms.shop.demand={\"kind\":\"uniform\",\"min\":0,\"max\":2}";
  private static final String TWO_STAGES =
      """
      'firms': [{'name': 'mill', 'holdingCost': 0.4}, {'name': 'shop', 'holdingCost': 1, 'shortageCost': 5, 'demand': {'kind': 'uniform', 'min': 0, 'max': 2}}],
      'links': [{'to': 'mill', 'leadTime': 1}, {'from': 'mill', 'to': 'shop'}]\
      """;

  private static Benchmarks solve(String arguments) {
    return new Benchmarks(Scenarios.open(arguments), Deadline.NONE);
  }

  private static double cost(Benchmarks benchmarks, String name) {
    return -benchmarks.get(name).total();
  }

  static void assertSimulationAgrees(Scenario scenario, Benchmark benchmark) {
    List<Policy> policies =
        IntStream.range(0, scenario.agents().size()).mapToObj(benchmark::policy).toList();
    List<Estimate> simulated =
        new EpisodeRunner(scenario.newEnvironment(), scenario.scoring(), policies)
            .simulate(1_000, 1)
            .agents();
    for (int firm = 0; firm < policies.size(); firm++) {
      assertThat(simulated.get(firm).mean())
          .as("%s, firm %d", benchmark.detail(), firm)
          .isCloseTo(
              benchmark.rewards().get(firm), within(4 * simulated.get(firm).stderr() + 1e-3));
    }
  }

  private static void assertSimulationAgrees(Benchmarks benchmarks) {
    for (String name : benchmarks.scenario().benchmarkNames()) {
      benchmarks
          .find(name)
          .filter(Benchmark::isKnown)
          .ifPresent(known -> assertSimulationAgrees(benchmarks.scenario(), known));
    }
  }

  private static OrderRules baseStock(Benchmarks benchmarks) {
    return ((NetworkSolver) benchmarks.solver()).rules().of(RuleFamily.BASE_STOCK);
  }

  private static Sample simulateBaseStock(Benchmarks benchmarks) {
    return ((NetworkSolver) benchmarks.solver()).rules().simulate(baseStock(benchmarks));
  }

  /** From the last firm up. */
  private static String echelonLevels(Benchmarks benchmarks) {
    List<OrderRules.Level> levels = baseStock(benchmarks).levels();
    StringJoiner sums = new StringJoiner(" ");
    for (int link = levels.size() - 1, sum = 0; link >= 0; link--) {
      sum += levels.get(link).local();
      sums.add(String.valueOf(sum));
    }
    return sums.toString();
  }

  @ParameterizedTest
  @CsvSource({
    "beer-game, 4.095582, 8 10 10 10, 5.191928, 8 16 16 16",
    "four-stages, 6.687898, 8 13 18 22, 8.343609, 8 19 28 37",
    "slow-boat, 4.591016, 862 2306, 4.709011, 862 2511"
  })
  void serialChains(
      String name, double shared, String sharedLevels, double unshared, String unsharedLevels) {
    Benchmarks told = solve(name);
    Benchmarks untold = solve(name + " --set sharing=none");

    assertThat(
            List.of(
                cost(told, "team-optimum"),
                cost(told, "decentralized"),
                cost(untold, "team-optimum")))
        .allSatisfy(cost -> assertThat(cost).isCloseTo(shared, within(5e-7)));
    assertThat(cost(untold, "decentralized")).isCloseTo(unshared, within(5e-7));
    assertThat(echelonLevels(told)).isEqualTo(sharedLevels);
    assertThat(echelonLevels(untold)).isEqualTo(unsharedLevels);
    assertSimulationAgrees(told.scenario(), told.get("decentralized"));
    assertSimulationAgrees(untold);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "beer-game --set channels.0.delay=3",
        "beer-game --set channels.0.to=distributor --set firms.0.holdingCost=0.5 --set"
            + " firms.1.holdingCost=1",
        "four-stages --set sharing=lie --set firms.3.price=6 --set links.0.unitCost=1 --set"
            + " links.3.unitCost=2"
      })
  void simulationAgreesWithPartialLateAndFalseReports(String arguments) {
    Benchmarks benchmarks = solve(arguments);

    assertThat(benchmarks.get("decentralized").total())
        .isLessThan(benchmarks.get("team-optimum").total());
    assertSimulationAgrees(benchmarks);
  }

  /**
   * Zipkin, "Old and new methods for lost-sales inventory systems". Three of his base-stock costs
   * differ in the last digit; docs/network-benchmarks.md lists them.
   */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "poisson, 4, 4.04 4.40 4.60 4.73, 4.16 4.64 4.97 5.20",
    "poisson, 9, 5.44 6.09 6.53 6.84, 5.55 6.32 6.86 7.27",
    "geometric, 4, 9.82 10.24 10.47 10.61, 10.04 10.70 11.13 11.44",
    "geometric, 39, 23.87 26.21 27.96 29.36, 24.01 26.55 28.51 30.11"
  })
  void lostSales(String kind, int penalty, String optima, String baseStock) {
    List<Benchmarks> cases =
        IntStream.rangeClosed(1, 4)
            .mapToObj(
                lead ->
                    solve(
                        "lost-sales --set firms.0.demand.kind=%s --set firms.0.shortageCost=%s --set links.0.leadTime=%s"
                            .formatted(kind, penalty, lead)))
            .toList();
    Function<String, String> costs =
        name ->
            cases.stream()
                .map(one -> String.format(Locale.ROOT, "%.2f", cost(one, name)))
                .collect(Collectors.joining(" "));

    assertThat(costs.apply("team-optimum")).isEqualTo(optima);
    assertThat(costs.apply("base-stock")).isEqualTo(baseStock);
    cases.forEach(NetworkSolverTest::assertSimulationAgrees);
  }

  /** Zheng and Federgruen's. */
  @ParameterizedTest
  @CsvSource({"10, 6, 40, 35.022", "50, 42, 108, 70.975"})
  void setUpCosts(int mean, int point, int level, double cost) {
    Benchmarks benchmarks =
        solve(
            "lost-sales --set firms.0.shortage=backlog --set links.0.leadTime=0 --set"
                + " links.0.setupCost=64 --set firms.0.demand.mean="
                + mean);

    assertThat(cost(benchmarks, "team-optimum")).isCloseTo(cost, within(5e-4));
    assertThat(benchmarks.get("team-optimum").detail())
        .contains("(%s, %s)".formatted(point, level));
    assertSimulationAgrees(benchmarks);
  }

  @Test
  void aWarehouseIsBoundedAndItsLevelsAreFound() {
    Benchmarks benchmarks = solve("three-stores");

    assertThat(benchmarks.get("team-optimum").method()).isEqualTo(Method.BOUNDED);
    assertThat(cost(benchmarks, "team-optimum")).isCloseTo(15.580989, within(5e-7));
    assertThat(-simulateBaseStock(benchmarks).total().mean()).isBetween(15.58, 15.58 * 1.015);
  }

  private static Layout layout(Scenario scenario) {
    return ((SupplyNetwork) scenario.problem()).layout;
  }

  static Stream<Scenario> solvedByTheorems() {
    return Stream.of(
        RandomNetworks.open(TWO_STAGES),
        Scenarios.open("lost-sales --set links.0.leadTime=2" + TINY_DEMAND),
        Scenarios.open(
            "lost-sales --set links.0.leadTime=1 --set links.0.setupCost=7 --set"
                + " firms.0.shortage=backlog"
                + TINY_DEMAND));
  }

  /** It knows nothing but the simulator. */
  @ParameterizedTest
  @MethodSource("solvedByTheorems")
  void dynamicProgrammingAgreesWithTheTheorems(Scenario scenario) {
    Benchmark enumerated = DynamicProgram.solve(layout(scenario), Deadline.NONE);

    assertThat(enumerated.total())
        .isCloseTo(
            new Benchmarks(scenario, Deadline.NONE).get("team-optimum").total(), within(1e-6));
    assertSimulationAgrees(scenario, enumerated);
  }

  @Test
  void theSearchFindsChensLevels() {
    Benchmarks exact = solve("four-stages --set sharing=none");

    assertThat(new RuleSearch(layout(exact.scenario()), Deadline.NONE).baseStock().levels())
        .isEqualTo(baseStock(exact).levels());
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"'horizon': 'finite', 'periods': 5", "'periods': 100"})
  void aSmallNetworkWithNoTheoremIsSolvedExactly(String horizon) {
    String store =
        "'holdingCost': 1, 'shortage': 'lost', 'price': 9, 'capacity': 2, 'demand': {'kind':"
            + " 'uniform', 'min': 0, 'max': 1}}";
    Scenario scenario =
        RandomNetworks.open(
            horizon
                + """
                , 'firms': [{'name': 'hub', 'holdingCost': 0.3, 'shortage': 'lost', 'capacity': 3}, {'name': 'a', %1$s, {'name': 'b', %1$s],
                'links': [{'to': 'hub', 'leadTime': 1, 'unitCost': 2, 'setupCost': 2, 'maxOrder': 3}, {'from': 'hub', 'to': 'a', 'maxOrder': 2}, {'from': 'hub', 'to': 'b', 'maxOrder': 2}]\
                """
                    .formatted(store));
    Benchmarks benchmarks = new Benchmarks(scenario, Deadline.NONE);

    assertThat(benchmarks.get("team-optimum").method()).isEqualTo(Method.EXACT);
    assertThat(benchmarks.get("team-optimum").total())
        .isGreaterThan(simulateBaseStock(benchmarks).total().mean());
    assertSimulationAgrees(benchmarks);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "firms.0.holdingCost=3|holding",
        "firms.1.shortageCost=1|distributor",
        "links.1.setupCost=5|no set-up cost",
        "firms.3.shortage=lost|backlog",
        "firms.2.capacity=9|no capacity, which fails at wholesaler",
        "links.3.maxOrder=1|maxOrder",
        "horizon=finite|long-run",
        "links.3.orderDelay=4|no sooner than the orders"
      })
  void aConditionThatFailsIsNamedAndNothingIsClaimed(String change, String condition) {
    Benchmarks benchmarks = solve("beer-game --set " + change);

    assertThat(benchmarks.find("decentralized")).isEmpty();
    assertThat(benchmarks.whyMissing("decentralized")).contains(condition);
  }

  /** In each case, an order that a good policy places is far above one period's demand. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        // The lot of sqrt(2 * 500 * 3 / 0.01) = 548 units is best kept at the shop.
        "5|{'to': 'mill', 'setupCost': 500}|548",
        "0.01|{'to': 'mill', 'setupCost': 500}|548",
        // Goods come in one period of 20, and must last until the next.
        "5|{'to': 'mill', 'supply': {'kind': 'table', 'probabilities': [0.95%s, 0.05]}}|0"
      })
  void theUsualOrderLimitsLeaveRoom(double millHolding, String supply, int shopsLot) {
    Scenario scenario =
        RandomNetworks.open(
            """
            'periods': 50, 'firms': [{'name': 'mill', 'holdingCost': %s}, {'name': 'shop', 'holdingCost': 0.01, 'shortageCost': 9, 'demand': {'kind': 'poisson', 'mean': 3}}],
            'links': [%s, {'from': 'mill', 'to': 'shop'}]
            """
                .formatted(millHolding, supply.formatted(", 0".repeat(199))));
    assertThat(layout(scenario).network.link(0).limit())
        .isGreaterThanOrEqualTo(Math.max(200, shopsLot));
    assertThat(layout(scenario).network.link(1).limit()).isGreaterThanOrEqualTo(shopsLot);
  }

  /** Within limits of 3 and of 4 units, it is best never to order, which costs 5. */
  @Test
  void dynamicProgrammingLeavesRoomForALot() {
    Benchmarks benchmarks =
        solve(
            "lost-sales --set firms.0.holdingCost=0.3 --set firms.0.shortageCost=5 --set"
                + " links.0.leadTime=0 --set links.0.setupCost=20"
                + TINY_DEMAND);
    assertThat(cost(benchmarks, "team-optimum")).isLessThan(4);
    assertSimulationAgrees(benchmarks);
  }
}
