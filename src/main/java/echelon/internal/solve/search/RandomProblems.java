package echelon.internal.solve.search;

import echelon.internal.random.RandomStream;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.MatrixModel;
import echelon.internal.solve.Transitions;
import echelon.internal.solve.search.DecRomdpSearch.Effort;
import echelon.spi.InvalidFieldException;
import echelon.spi.Range;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Wei's experiment: do the local searches find the enumerated optimum of a random problem? */
public final class RandomProblems {
  private static final List<Trial> TRIALS =
      List.of(
          new Trial("no perturbation", 1, List.of()),
          new Trial("PP1", 1, List.of(Perturbation.POLICY_I)),
          new Trial("PP2", 1, List.of(Perturbation.POLICY_I, Perturbation.POLICY_II)),
          new Trial("PiP1", 1, List.of(Perturbation.PI_I)),
          new Trial("PiP2", 1, List.of(Perturbation.PI_II)),
          new Trial("Wei's four", 1, Perturbation.WEI),
          new Trial("all", 1, List.of(Perturbation.values())),
          new Trial("all, 5 starts", 5, List.of(Perturbation.values())),
          new Trial("all, 20 starts", 20, List.of(Perturbation.values())));

  private RandomProblems() {}

  private record Trial(String name, int starts, List<Perturbation> perturbations) {}

  /**
   * States form a square of this {@code side}; the first agent sees the row, and a second the
   * column.
   */
  public record Shape(
      @Range(min = 1, max = 2) int agents,
      @Range(min = 2, max = 6) int side,
      @Range(min = 2, max = 6) int choices) {
    private static final double MAX_POLICIES = 1e6;

    public Shape {
      if (Math.pow(choices, (double) side * agents) > MAX_POLICIES) {
        throw new InvalidFieldException("choices", "makes too many policies to enumerate");
      }
    }
  }

  /** For each way to search, whether it found the optimum. */
  public static Map<String, Boolean> attempt(Shape shape, long instance) {
    int side = shape.side();
    long seed = RandomStream.derive(10L * side + shape.agents(), instance);
    int[] choices = IntStream.generate(shape::choices).limit(shape.agents()).toArray();
    Transitions transitions =
        new Transitions(MatrixModel.random(side * side, choices, new RandomStream(seed)));
    DecRomdp problem =
        new DecRomdp(transitions, (agent, state) -> agent == 0 ? state / side : state % side);
    double optimum = problem.enumerate(Deadline.NONE).orElseThrow().gain();
    Map<String, Boolean> found = new LinkedHashMap<>();
    for (Trial trial : TRIALS) {
      Effort effort = new Effort(trial.perturbations(), trial.starts(), Integer.MAX_VALUE, 1);
      DecRomdpSearch search = new DecRomdpSearch(problem, effort, Deadline.NONE);
      RandomStream random = new RandomStream(RandomStream.derive(seed, "starts"));
      List<int[][]> starts =
          Stream.generate(() -> problem.randomStart(random)).limit(trial.starts()).toList();
      found.put(trial.name(), search.from(starts, Double.MAX_VALUE, seed).gain() > optimum - 1e-9);
    }
    return found;
  }
}
