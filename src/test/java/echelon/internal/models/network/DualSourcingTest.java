package echelon.internal.models.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.core.Policy;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.json.Change;
import echelon.internal.models.network.exact.DualSourcing;
import echelon.internal.models.network.exact.DynamicProgram;
import echelon.internal.models.network.exact.SerialChain;
import echelon.internal.models.network.rules.OrderRules;
import echelon.internal.models.network.rules.RuleFamily;
import echelon.internal.models.network.rules.RuleSimulation;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.spec.Network;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.scenario.Models;
import echelon.internal.scenario.Scenario;
import echelon.internal.solve.Deadline;
import echelon.testing.Scenarios;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DualSourcingTest {
  private static Scenario open(String changes) {
    return Scenarios.open(
        "src/test/resources/networks/two-suppliers.json --set " + changes.replace(" ", " --set "));
  }

  private static Layout layout(Scenario scenario) {
    return ((SupplyNetwork) scenario.problem()).layout;
  }

  private static Benchmark optimum(Scenario scenario) {
    return new DualSourcing(layout(scenario), Deadline.NONE).optimum();
  }

  /**
   * Böttcher, Asikis and Fragkos (2023), "Control of dual-sourcing inventory systems using
   * recurrent neural networks".
   */
  @ParameterizedTest
  @CsvSource({
    "2, 5, 16.770",
    "2, 10, 19.733",
    "2, 20, 23.071",
    "3, 5, 16.877",
    "3, 10, 20.341",
    "3, 20, 24.336",
    "4, 5, 16.893",
    "4, 10, 20.612",
    "4, 20, 25.040"
  })
  void theOptimaAreThePublishedOnes(int leadTime, int premium, double cost) {
    assertThat(
            -optimum(open("links.0.leadTime=" + leadTime + " links.1.unitCost=" + premium)).total())
        .isCloseTo(cost, within(6e-4));
  }

  /** Dynamic programming on the simulator knows nothing of expedited positions. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "links.0.leadTime=2 links.1.unitCost=4",
        "links.0.leadTime=1 links.0.orderDelay=1 links.1.leadTime=1 links.0.unitCost=18",
        "links.0.leadTime=2 links.0.unitCost=17 firms.0.shortage=lost firms.0.price=25",
        "links.0.leadTime=2 links.1.unitCost=4 links.0.maxOrder=1",
        "links.0.leadTime=1 links.0.unitCost=30",
        "links.0.leadTime=0 links.0.unitCost=3"
      })
  void itAgreesWithEnumerationAndWithSimulation(String changes) {
    Scenario scenario = open("firms.0.demand.max=2 firms.0.shortageCost=45 " + changes);
    Benchmark optimum = optimum(scenario);
    assertThat(optimum.total())
        .isCloseTo(DynamicProgram.solve(layout(scenario), Deadline.NONE).total(), within(1e-5));
    NetworkSolverTest.assertSimulationAgrees(scenario, optimum);
  }

  /** Waiting for the slow supplier is always cheaper than this premium. */
  @Test
  void aFastSupplierThatIsTooDearLeavesTheNewsvendor() {
    String demand =
        "firms.0.demand={\"kind\":\"poisson\",\"mean\":2} firms.0.shortageCost=9 links.0.leadTime=2"
            + " ";
    Scenario alone = open(demand + "links=[{\"to\":\"shop\",\"leadTime\":2}]");
    assertThat(optimum(open(demand + "links.1.unitCost=19")).total())
        .isCloseTo(
            new SerialChain(layout(alone), Deadline.NONE).teamOptimum().total(), within(1e-6));
  }

  /** The search plays rules in SIMD lanes, and scoreboards play them as policies. */
  @ParameterizedTest
  @MethodSource("echelon.internal.models.network.SimulatorTest#seeds")
  void aRuleScoresTheSameInABatchAndAsAPolicy(long seed) {
    Scenario scenario =
        Models.read(PlausibleNetworks.draw(seed).with(new Change("periods=30", "test")));
    Network network = layout(scenario).network;
    Random random = new Random(seed);
    List<OrderRules.Level> levels = new ArrayList<>();
    for (int i = 0; i < network.calendar().phases() * network.links(); i++) {
      int link = i % network.links();
      boolean onEchelon = !network.covered(network.topology().buyer(link)).isEmpty();
      levels.add(
          new OrderRules.Level(
              random.nextInt(30),
              onEchelon,
              0,
              1 + link % 3,
              Math.min(3.25 + link, network.link(link).limit())));
    }
    OrderRules rules =
        new OrderRules(
            layout(scenario), RuleFamily.values()[(int) seed % 3], levels, Optional.empty(), false);
    List<Policy> policies = IntStream.range(0, network.firms()).mapToObj(rules::policy).toList();
    assertThat(new RuleSimulation(layout(scenario)).play(rules, 16, 5).total().mean())
        .isCloseTo(
            new EpisodeRunner(scenario.newEnvironment(), scenario.scoring(), policies)
                .simulate(16, 5)
                .total()
                .mean(),
            within(1e-7));
  }
}
