package echelon.internal.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Method;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.solve.Deadline;
import echelon.testing.Scenarios;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the factory-retailer benchmarks to recorded reference values, and to simulation. */
class ReferenceValuesTest {
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "high-demand, 1670.738, 21, 20, -77.111, 1685.878, 1639.47, 1638.69, 1604.8, 1644.776",
    "low-demand, 231.055, 4, 4, 22.063, 197.358, 224.86, 224.46, 216.96, 226.246"
  })
  void factoryRetailer(
      String name,
      double optimum,
      int retailerLevel,
      int factoryLevel,
      double retailer,
      double factory,
      double told,
      double untold,
      double selfish,
      double bound) {
    Benchmarks benchmarks = new Benchmarks(Scenarios.open(name), Deadline.NONE);
    assertThat(solved(benchmarks, "team-optimum").total()).isCloseTo(optimum, within(0.001));
    Benchmark baseStock = solved(benchmarks, "base-stock");
    assertThat(baseStock.method()).isEqualTo(Method.EXACT);
    assertThat(baseStock.detail())
        .isEqualTo("retailer orders up to %d, factory up to %d", retailerLevel, factoryLevel);
    assertThat(baseStock.rewards().get(0)).isCloseTo(retailer, within(0.001));
    assertThat(baseStock.rewards().get(1)).isCloseTo(factory, within(0.001));
    assertThat(solved(benchmarks, "equilibrium").total()).isCloseTo(selfish, within(0.05));
    assertThat(solved(benchmarks, "decentralized").bound().orElseThrow().reward())
        .isCloseTo(bound, within(0.001));
    // These two were recorded from a search, so a better result may exist.
    assertThat(solved(benchmarks, "decentralized").total()).isBetween(told - 0.02, optimum);
    assertThat(
            solved(
                    new Benchmarks(Scenarios.open(name + " --set sharing=none"), Deadline.NONE),
                    "decentralized")
                .total())
        .isBetween(untold - 0.02, solved(benchmarks, "decentralized").total());
    BenchmarkAgreementTest.assertAgreement(benchmarks);
  }

  private static Benchmark solved(Benchmarks benchmarks, String name) {
    return benchmarks.get(name);
  }
}
