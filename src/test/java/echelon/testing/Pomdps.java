package echelon.testing;

import static org.assertj.core.api.Assertions.assertThat;

import echelon.internal.pomdp.Labels;
import echelon.internal.pomdp.PointSolver;
import echelon.internal.pomdp.PomdpTables;
import echelon.internal.pomdp.SparsePomdp;
import echelon.internal.pomdp.SparseRow;
import echelon.internal.random.RandomStream;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.Interval;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** POMDPs that tests share. */
public final class Pomdps {
  /**
   * The problem of Kaelbling, Littman and Cassandra's "Planning and acting in partially observable
   * stochastic domains".
   */
  public static final String TWO_DOORS =
      """
      discount: 0.95
      values: reward
      states: west east
      actions: wait go-west go-east
      observations: growl-west growl-east
      T: * uniform
      T: wait identity
      O: * uniform
      O: wait : west 0.85 0.15
      O: wait : east 0.15 0.85
      R: * : * : * : * 10
      R: wait : * : * : * -1
      R: go-west : west : * : * -100
      R: go-east : east : * : * -100
      """;

  private Pomdps() {}

  /** With two actions, two observations and some zeros. */
  public static PomdpTables random(long seed, int states, double discount) {
    RandomStream random = new RandomStream(seed);
    IntFunction<SparseRow> row =
        size -> {
          double[] weights =
              random.doubles(size).map(draw -> draw < 0.3 ? 0 : Math.pow(draw, 4)).toArray();
          weights[random.nextInt(size)] += 0.1;
          return SparseRow.of(weights);
        };
    return new PomdpTables(
        discount,
        seed % 2 == 0,
        false,
        seed % 3 == 0
            ? Labels.numbered(states)
            : Labels.named(IntStream.range(0, states).mapToObj(i -> "s-" + i).toList()),
        Labels.named(List.of("T", "uniform")),
        Labels.numbered(2),
        row.apply(states),
        Stream.generate(() -> row.apply(states)).limit(2L * states).toList(),
        Stream.generate(() -> row.apply(2)).limit(2L * states).toList(),
        random.doubles(2L * states, -1, 1).boxed().toList());
  }

  public static double[] dense(SparseRow row, int size) {
    double[] dense = new double[size];
    IntStream.range(0, row.columns().length)
        .forEach(i -> dense[row.columns()[i]] = row.values()[i]);
    return dense;
  }

  /** Runs SARSOP until its bounds are this close. */
  public static Interval solve(PomdpTables tables, double precision) {
    PointSolver solver = PointSolver.Algorithm.SARSOP.start(new SparsePomdp(tables), Deadline.NONE);
    for (int trial = 0; trial < 20_000 && solver.value().width() > precision; trial++) {
      solver.improve(precision);
    }
    assertThat(solver.value().width()).isLessThanOrEqualTo(precision);
    return solver.value();
  }
}
