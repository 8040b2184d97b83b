package echelon.internal.models.joint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.benchmark.Solver;
import echelon.internal.random.RandomStream;
import echelon.internal.scenario.Scenario;
import echelon.internal.solve.Deadline;
import echelon.testing.Cli;
import echelon.testing.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JointReplenishmentTest {
  private static final String EMPTY =
      " --set retailers.0.initialStock=0 --set retailers.1.initialStock=0 --set"
          + " retailers.2.initialStock=0";

  private static Benchmark solve(Solver solver, String name) {
    return (Benchmark) solver.solve(name);
  }

  /** Recorded reference values. BenchmarkAgreementTest also simulates the policies. */
  @ParameterizedTest
  @CsvSource({
    "false, 485.2999, 451.3884, 414.3528, 389.6364",
    "true, 592.5500, 568.7823, 498.1618, 454.7449"
  })
  void theExactValuesAreTheReferenceOnes(
      boolean empty, double alone, double uncoordinated, double optimum, double bound) {
    Solver solver =
        Scenarios.open("shared-truck" + (empty ? EMPTY : "")).solvable().newSolver(Deadline.NONE);
    assertThat(-solve(solver, "alone").total()).isCloseTo(alone, within(0.001));
    assertThat(-solve(solver, "uncoordinated").total()).isCloseTo(uncoordinated, within(0.001));
    Benchmark best = solver.solve("team-optimum");
    assertThat(-best.total()).isCloseTo(optimum, within(0.001));
    assertThat(best.figure("lowerBound")).isCloseTo(bound, within(0.001));
  }

  @Test
  void fixedDemandGivesTheReferenceLocalMinima() {
    assertThat(Cli.ok("solve shared-truck --set demand=fixed --policy alone").out())
        .contains("[12, 18, 23, 30, 38, 42, 47, 53]", "[1, 8, 16, 22]", "[3, 5, 10, 16]");
  }

  @Tag("slow")
  @Test
  void ndpBeatsUncoordinatedOrderingAsInTheReference() {
    // The recorded reference averages 440.6, with a spread of 3.2 between seeds.
    Scenario scenario = Scenarios.open("shared-truck");
    double[] costs =
        LongStream.range(0, 8)
            .parallel()
            .mapToDouble(
                seed ->
                    -solve(scenario.reseeded(seed).solvable().newSolver(Deadline.NONE), "ndp")
                        .total())
            .toArray();
    assertThat(Arrays.stream(costs).average().orElseThrow()).isBetween(437.0, 444.0);
    assertThat(Arrays.stream(costs).distinct().count()).isGreaterThan(1);
    assertThat(Arrays.stream(costs).max().orElseThrow()).isLessThan(451.388);
  }

  @Tag("slow")
  @Test
  void aLoneRetailerGainsNothingByDeviatingAndThreeGainALittle() {
    String lone = " --set retailers=[{\"name\":\"a\",\"initialStock\":3,\"meanDemand\":[4,8,0,5]}]";
    assertThat(gains("shared-truck" + lone)).singleElement().matches(gain -> Math.abs(gain) < 1e-6);
    assertThat(gains("shared-truck")).hasSize(3).allMatch(gain -> gain > 0 && gain < 15);
  }

  private static List<Double> gains(String arguments) {
    return Scenarios.open(arguments)
        .solvable()
        .newSolver(Deadline.NONE)
        .findings()
        .get(1)
        .rows()
        .stream()
        .map(row -> ((ResultTable.Amount) row.get(3)).value())
        .toList();
  }

  @Test
  void theProtocolEndsAtTheLargestGroupThatSuitsAllItsMembers() {
    RandomStream random = new RandomStream(1);
    for (int trial = 0; trial < 1_000; trial++) {
      int size = 1 + random.nextInt(trial % 20 == 0 ? 40 : 10);
      List<int[]> edges = new ArrayList<>();
      for (int node = 1; node < size; node++) {
        edges.add(new int[] {node, trial % 3 == 0 ? node - 1 : random.nextInt(node)});
      }
      random
          .ints(random.nextInt(3) * size / 2, 0, size)
          .forEach(node -> edges.add(new int[] {node, random.nextInt(size)}));
      int[] thresholds = random.ints(size, 1, size + 2).toArray();
      int largest =
          IntStream.rangeClosed(0, size)
              .filter(count -> Arrays.stream(thresholds).filter(t -> t <= count).count() >= count)
              .max()
              .orElseThrow();
      Consensus.Agreement agreement = new Consensus(new Links(size, edges)).run(thresholds);
      assertThat(agreement.members().stream().toArray())
          .containsExactly(
              IntStream.range(0, size).filter(i -> thresholds[i] <= largest).toArray());
      assertThat(List.of(agreement.active(), Consensus.centrally(thresholds)))
          .containsOnly(largest);
    }
  }

  private static String twelve(String network) {
    return IntStream.range(0, 12)
        .mapToObj(
            i -> "{\"name\":\"n" + i + "\",\"initialStock\":" + i + ",\"meanDemand\":[3,1,4,1,5]}")
        .collect(
            Collectors.joining(
                ",",
                "solve shared-truck --episodes 20 --json --set network="
                    + network
                    + " --set retailers=[",
                "]"));
  }

  @Test
  void theNetworkChangesTheTalkButNotTheOrders() {
    List<Cli> runs =
        Stream.of("complete", "star", "ring", "line").map(shape -> Cli.ok(twelve(shape))).toList();
    assertThat(runs.stream().map(run -> run.number("ndp", "total")).distinct()).hasSize(1);
    List<Double> rounds =
        runs.stream()
            .map(run -> run.policy("ndp").getAsJsonObject("figures").get("rounds").getAsDouble())
            .toList();
    assertThat(rounds).isSorted().doesNotHaveDuplicates();
    Cli ring = runs.get(2);
    assertThat(ring.policy("team-optimum").get("method").getAsString()).isEqualTo("bounded");
    assertThat(ring.number("team-optimum", "lower")).isLessThan(ring.number("ndp", "total"));
    assertThat(ring.number("team-optimum", "upper"))
        .isCloseTo(ring.number("uncoordinated", "total"), within(1e-9));
  }

  @Test
  void thePlansArePrintedAndExported(@TempDir Path folder) throws IOException {
    Path csv = folder.resolve("plans.csv");
    assertThat(Cli.ok("solve shared-truck --policy ndp --csv", csv).out())
        .contains("s at 1", "S at 3");
    assertThat(Files.readAllLines(csv))
        .startsWith("retailer,day,active,fromStock,toStock,threshold,level")
        // On the last day c sells nothing: clearing 2 units saves 2 x (8 - 2), more than a third of
        // 24.
        .endsWith("c,9,3,,-5,1,0", "c,9,3,-4,-3,2,0", "c,9,3,-2,-2,3,0");
  }

  @Test
  void badScenariosAreRefused() {
    Cli.run("solve shared-truck --set network=[[\"a\",\"b\"]]")
        .isRefusedWith("not connected", "joins c to a");
    Cli.run("solve shared-truck --set network=[[\"a\",\"d\"]]")
        .isRefusedWith("unknown network.0.1 \"d\"");
    Cli.run("solve shared-truck --set retailers.1.meanDemand=[1,2]")
        .isRefusedWith("has 2 days, but that of a has 10");
    Cli.run("solve shared-truck --set retailers.2.initialStock=61")
        .isRefusedWith("at most the capacity of 60");
  }
}
