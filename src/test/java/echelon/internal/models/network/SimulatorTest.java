package echelon.internal.models.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Sight;
import echelon.core.Step;
import echelon.internal.json.Change;
import echelon.internal.json.Node;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkSettings;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.models.network.spec.NetworkSettings.Link;
import echelon.internal.play.BatchEnvironment;
import echelon.internal.play.SequentialBatch;
import echelon.internal.scenario.Models;
import echelon.internal.solve.Sums;
import echelon.spi.EnvironmentContract;
import echelon.testing.Scenarios;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorTest {
  static LongStream seeds() {
    return LongStream.range(0, 60);
  }

  private static int[][] randomOrders(List<AgentSpec> agents, Random random) {
    return agents.stream()
        .map(
            agent ->
                agent.actions().stream().mapToInt(head -> random.nextInt(head.choices())).toArray())
        .toArray(int[][]::new);
  }

  /** Both are worked out here from the reported flows and the scenario alone. */
  @ParameterizedTest
  @MethodSource("seeds")
  void goodsAndMoneyAreConserved(long seed) {
    NetworkSettings drawn = RandomNetworks.draw(seed);
    // A finite horizon scores cash alone.
    NetworkSettings settings =
        new NetworkSettings(
            drawn.periods(),
            NetworkSettings.Horizon.FINITE,
            Optional.empty(),
            drawn.reward(),
            drawn.sharing(),
            drawn.firms(),
            drawn.links(),
            drawn.channels(),
            drawn.sterman(),
            List.of(),
            true);
    Layout layout = new Layout(Network.of(settings));
    Environment environment = new SupplyNetwork(settings).newEnvironment();
    Random random = new Random(seed);
    double goods = settings.firms().stream().mapToInt(Firm::initialStock).sum();
    for (Step step = environment.reset(seed); !step.done(); ) {
      step = environment.step(randomOrders(environment.agents(), random));
      double[] info = step.info();
      ToDoubleFunction<String> entry =
          key ->
              environment.infoNames().contains(key)
                  ? info[environment.infoNames().indexOf(key)]
                  : 0;
      double money = 0;
      for (int i = 0; i < settings.links().size(); i++) {
        Link link = settings.links().get(i);
        double bought =
            link.from().isEmpty() ? entry.applyAsDouble(layout.network.prefix(i) + "shipped") : 0;
        goods += bought;
        money -=
            link.unitCost() * bought
                + link.setupCost()
                    * Math.signum(entry.applyAsDouble(layout.network.prefix(i) + "order"));
      }
      for (int i = 0; i < layout.network.reports().size(); i++) {
        money -=
            layout.network.reports().get(i).channel().messageCost()
                * entry.applyAsDouble(new ChannelReporting(layout, i).entry() + ".spoke");
      }
      for (Firm firm : settings.firms()) {
        ToDoubleFunction<String> own = key -> entry.applyAsDouble(firm.name() + "." + key);
        double discarded = own.applyAsDouble("discarded");
        goods -= own.applyAsDouble("sold") + discarded;
        double held =
            firm.perishable()
                ? Math.min(discarded, firm.capacity().orElse(Integer.MAX_VALUE))
                : own.applyAsDouble("stock");
        double unmet = own.applyAsDouble(firm.backlogs() ? "backlog" : "lost");
        money +=
            firm.price() * own.applyAsDouble("sold")
                - firm.holdingCost() * held
                - firm.shortageCost() * unmet
                - firm.overflowCost() * (firm.perishable() ? discarded - held : discarded);
        assertThat(Math.min(held, unmet)).as("nobody waits for goods in stock").isZero();
      }
      assertThat(entry.applyAsDouble("stock") + entry.applyAsDouble("inTransit")).isEqualTo(goods);
      assertThat(Sums.of(step.scores())).isCloseTo(money, within(1e-9));
    }
  }

  /** No unit costs more than 2.1, and none sells for more than 5.5. */
  @ParameterizedTest
  @MethodSource("seeds")
  void longRunScoresDifferFromCashOnlyByTheValueOfWhatIsLeft(long seed) {
    Node scenario = RandomNetworks.node(seed);
    List<Environment> both =
        Stream.of("long-run", "finite")
            .map(
                horizon ->
                    Models.read(scenario.with(new Change("horizon=" + horizon, "test")))
                        .newEnvironment())
            .toList();
    Random random = new Random(seed);
    both.forEach(environment -> environment.reset(seed));
    List<String> names = both.get(0).infoNames();
    int opening = RandomNetworks.draw(seed).firms().stream().mapToInt(Firm::initialStock).sum();
    double accrued = 0;
    for (int period = 0; period < 30; period++) {
      int[][] orders = randomOrders(both.get(0).agents(), random);
      Step step = both.get(0).step(orders);
      accrued += Sums.of(step.scores()) - Sums.of(both.get(1).step(orders).scores());
      double goods = step.info()[names.indexOf("stock")] + step.info()[names.indexOf("inTransit")];
      double owed = names.contains("backlog") ? step.info()[names.indexOf("backlog")] : 0;
      assertThat(accrued)
          .isBetween(-2.1 * (opening + owed) - 1e-6, 2.1 * goods + 5.5 * owed + 1e-6);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aBatchEqualsItsEpisodesPlayedSingly(long seed) {
    SupplyNetwork network = new SupplyNetwork(RandomNetworks.draw(seed));
    List<BatchEnvironment> both =
        List.of(
            BatchEnvironment.of(network::newEnvironment),
            new SequentialBatch(network::newEnvironment));
    List<AgentSpec> agents = both.get(0).agents();
    int size = BatchEnvironment.SIZE;
    Random random = new Random(seed);
    long[] seeds = random.longs(size).toArray();
    int count = 1 + random.nextInt(size);
    both.forEach(batch -> batch.reset(seeds, count));
    while (both.get(1).underWay(0)) {
      for (int i = 0; i < agents.size(); i++) {
        int agent = i;
        List<ActionHead> heads = agents.get(agent).actions();
        float[] actions = new float[heads.size() * size];
        for (int at = 0; at < actions.length; at++) {
          actions[at] = random.nextInt(heads.get(at / size).choices());
        }
        both.forEach(batch -> batch.act(agent, actions));
        int episode = random.nextInt(count);
        assertThat(both.get(0).view(episode, agent, Sight.OWN))
            .isEqualTo(both.get(1).view(episode, agent, Sight.OWN));
      }
      assertThat(both.get(0).step()).isEqualTo(both.get(1).step());
    }
    double[][] sums = new double[4][agents.size()];
    both.get(0).collect(sums[0], sums[1]);
    both.get(1).collect(sums[2], sums[3]);
    assertThat(sums[0]).containsExactly(sums[2], within(1e-7));
    assertThat(sums[1]).containsExactly(sums[3], within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void theEnvironmentKeepsTheContract(long seed) {
    assertThatCode(() -> EnvironmentContract.check(new SupplyNetwork(RandomNetworks.draw(seed))))
        .doesNotThrowAnyException();
  }

  @Test
  void ordersGoodsAndReportsTakeTheirTime() {
    Environment environment =
        RandomNetworks.open(
                """
                'firms': [{'name': 'mill', 'initialStock': 3}, {'name': 'shop', 'initialStock': 1, 'demand': {'kind': 'uniform', 'min': 1, 'max': 1}}],
                'links': [{'to': 'mill', 'leadTime': 1, 'maxOrder': 9}, {'from': 'mill', 'to': 'shop', 'orderDelay': 1, 'leadTime': 2, 'maxOrder': 9}],
                'channels': [{'from': 'shop', 'to': 'mill', 'about': 'position', 'delay': 1}]
                """)
            .newEnvironment();
    environment.reset(0);
    List<String> seen = new ArrayList<>();
    for (int[] orders : new int[][] {{0, 5}, {4, 0}, {0, 0}, {0, 0}, {0, 0}}) {
      Step step = environment.step(new int[][] {{orders[0]}, {orders[1]}});
      seen.add(
          Stream.of("0 stock", "0 backlog", "0 shop.position", "1 stock", "1 backlog", "1 position")
              .map(
                  name -> {
                    int agent = name.charAt(0) - '0';
                    return String.valueOf(
                        (int)
                            step.observation(agent)[
                                environment.agents().get(agent).indexOf(name.substring(2))]);
                  })
              .collect(Collectors.joining(" ")));
    }
    assertThat(seen)
        .containsExactly("3 0 1 0 0 5", "0 2 5 0 1 4", "2 0 4 0 2 3", "2 0 3 0 0 2", "2 0 2 1 0 1");
  }

  @ParameterizedTest
  @CsvSource({
    "proportional, 90, 62 50 0, 50 40 0",
    "proportional, 10, 7 6 2, 5 4 1",
    "proportional, 9, 1 1 1, 1 1 1",
    "equal, 90, 62 50 0, 45 45 0",
    "equal, 20, 30 2 30, 9 2 9",
    "priority, 10, 7 6 2, 7 3 0"
  })
  void scarceGoodsAreRationed(String rule, int stock, String orders, String shares) {
    assertThat(ration(rule, stock, orders, 0)).isEqualTo(shares);
  }

  @ParameterizedTest
  @ValueSource(strings = {"proportional", "equal"})
  void anOddUnitGoesToEachStoreEquallyOften(String rule) {
    Map<String, Long> counts =
        LongStream.range(0, 300)
            .mapToObj(seed -> ration(rule, 4, "5 5 5", seed))
            .collect(Collectors.groupingBy(shares -> shares, Collectors.counting()));

    assertThat(counts).containsOnlyKeys("2 1 1", "1 2 1", "1 1 2");
    assertThat(counts.values()).allMatch(count -> count > 70);
  }

  private static String ration(String rule, int stock, String orders, long seed) {
    Environment environment =
        Scenarios.open(
                "three-stores --set firms.0.rationing=%s --set firms.0.initialStock=%s --set links.1.maxOrder=99 --set links.2.maxOrder=99 --set links.3.maxOrder=99"
                    .formatted(rule, stock))
            .newEnvironment();
    environment.reset(seed);
    double[] info =
        environment
            .step(
                Stream.of(("0 " + orders).split(" "))
                    .map(units -> new int[] {Integer.parseInt(units)})
                    .toArray(int[][]::new))
            .info();
    return Stream.of("north", "centre", "south")
        .map(
            store ->
                String.valueOf((int) info[environment.infoNames().indexOf(store + ".shipped")]))
        .collect(Collectors.joining(" "));
  }
}
