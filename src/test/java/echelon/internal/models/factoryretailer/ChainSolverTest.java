package echelon.internal.models.factoryretailer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.internal.chance.DemandLaw;
import echelon.internal.chance.RandomStream;
import echelon.internal.models.Benchmark;
import echelon.internal.models.Method;
import echelon.internal.models.Solver;
import echelon.internal.models.factoryretailer.ChainSettings.Factory;
import echelon.internal.models.factoryretailer.ChainSettings.Retailer;
import echelon.internal.models.factoryretailer.ChainSettings.Reward;
import echelon.internal.models.factoryretailer.ChainSettings.Sharing;
import echelon.internal.solve.Deadline;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ChainSolverTest {
  private static final List<Double> DEMAND = List.of(0.2, 0.4, 0.1, 0.3);
  private static final int MAX_ORDER = 2;

  /** The game tree, written from the model's definition with no code of the product's. */
  private record Tree(ChainSettings settings, Optional<int[]> levels) {
    double value(int day, int[] stocks, int[] shortDays) {
      if (day == settings.days()
          || Math.max(shortDays[0], shortDays[1]) > settings.maxStockoutDays().orElse(99)) {
        return 0;
      }
      double best = Double.NEGATIVE_INFINITY;
      for (int asked = 0; asked <= MAX_ORDER; asked++) {
        for (int made = 0; made <= MAX_ORDER; made++) {
          if (allows(0, stocks, asked) && allows(1, stocks, made)) {
            best = Math.max(best, after(day, stocks, shortDays, asked, made));
          }
        }
      }
      return best;
    }

    boolean allows(int agent, int[] stocks, int order) {
      return levels
          .map(level -> order == Math.min(MAX_ORDER, Math.max(0, level[agent] - stocks[agent])))
          .orElse(true);
    }

    double after(int day, int[] stocks, int[] shortDays, int asked, int made) {
      Retailer retailer = settings.retailer();
      Factory factory = settings.factory();
      int shipped = Math.min(asked, stocks[1] + made);
      double expected = 0;
      for (int demand = 0; demand < DEMAND.size(); demand++) {
        int sold = Math.min(demand, stocks[0] + shipped);
        int[] left = {stocks[0] + shipped - sold, stocks[1] + made - shipped};
        int[] kept = {
          Math.min(left[0], retailer.capacity()), Math.min(left[1], factory.capacity())
        };
        double profit =
            retailer.price() * sold
                - factory.unitCost() * made
                - retailer.holdingCost() * kept[0]
                - factory.holdingCost() * kept[1]
                - retailer.overflowCost() * (left[0] - kept[0])
                - factory.overflowCost() * (left[1] - kept[1])
                - retailer.stockoutCost() * (demand - sold)
                - factory.stockoutCost() * (asked - shipped);
        int[] nextShort = {
          shortDays[0] + (sold < demand ? 1 : 0), shortDays[1] + (shipped < asked ? 1 : 0)
        };
        expected += DEMAND.get(demand) * (profit + value(day + 1, kept, nextShort));
      }
      return expected;
    }

    double value() {
      return value(
          0,
          new int[] {settings.retailer().initialStock(), settings.factory().initialStock()},
          new int[2]);
    }
  }

  private static ChainSettings tiny(long seed) {
    Random random = new Random(RandomStream.derive(seed, 0));
    DoubleSupplier cost = () -> 5 * random.nextDouble();
    return new ChainSettings(
        4,
        new DemandLaw.Listed(DEMAND),
        Sharing.TRUTH,
        Reward.BASELINE,
        seed % 5 == 4 ? Optional.empty() : Optional.of((int) seed % 5),
        1,
        new Retailer(
            3 * cost.getAsDouble(),
            cost.getAsDouble(),
            cost.getAsDouble(),
            cost.getAsDouble(),
            0,
            2,
            random.nextInt(3),
            MAX_ORDER,
            0),
        new Factory(
            cost.getAsDouble(),
            cost.getAsDouble(),
            cost.getAsDouble(),
            cost.getAsDouble(),
            cost.getAsDouble(),
            0,
            1,
            random.nextInt(2),
            MAX_ORDER,
            0),
        false);
  }

  private static double solve(ChainSettings settings, String name) {
    return ((Benchmark.Solved) new FactoryRetailer(settings).newSolver(Deadline.NONE).solve(name))
        .total();
  }

  static LongStream seeds() {
    return LongStream.range(0, 15);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theOptimumIsThatOfTheWholeGameTree(long seed) {
    assertThat(solve(tiny(seed), "team-optimum"))
        .isCloseTo(new Tree(tiny(seed), Optional.empty()).value(), within(1e-8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noBaseStockPairBeatsTheOneFound(long seed) {
    double best =
        IntStream.range(0, 49)
            .mapToDouble(
                pair -> new Tree(tiny(seed), Optional.of(new int[] {pair / 7, pair % 7})).value())
            .max()
            .orElseThrow();
    assertThat(solve(tiny(seed), "base-stock")).isCloseTo(best, within(1e-8));
  }

  @Test
  void aSearchCutShortIsNotCalledExact() {
    AtomicBoolean late = new AtomicBoolean();
    Solver solver = new FactoryRetailer(tiny(0)).newSolver(late::get);
    solver.solve("team-optimum");
    late.set(true);
    assertThat(((Benchmark.Solved) solver.solve("base-stock")).method())
        .isEqualTo(Method.BEST_FOUND);
  }
}
