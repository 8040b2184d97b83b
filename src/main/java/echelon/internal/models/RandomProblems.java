package echelon.internal.models;

import echelon.internal.chance.RandomStream;
import echelon.internal.parallel.Crew;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.DecRomdpSearch;
import echelon.internal.solve.Draws;
import echelon.internal.solve.Enumeration;
import echelon.internal.solve.MatrixModel;
import echelon.internal.solve.Perturbation;
import echelon.internal.solve.Views;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How often the local searches find the enumerated optimum of random problems, as Wei tests them.
 */
public final class RandomProblems {
  public static final Reproduction REPRODUCTION =
      new Reproduction(
          "wei-random",
          "Wei's Table 2.1 and section 3.4.1: the searches against enumeration on random problems",
          RandomProblems::all);

  private static final int ROMDPS = 1_000;
  private static final int DEC_ROMDPS = 200;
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

  private static List<Findings> all(int threads) {
    List<List<Findings.Cell>> rows = new ArrayList<>();
    for (int size = 3; size <= 5; size++) {
      rows.add(
          new Findings.Line()
              .text("ROMDP " + size + "x" + size)
              .count(ROMDPS)
              .shares(successes(size, new int[] {size}, ROMDPS, threads))
              .cells());
    }
    rows.add(
        new Findings.Line()
            .text("DEC-ROMDP 4x4, 3 actions")
            .count(DEC_ROMDPS)
            .shares(successes(4, new int[] {3, 3}, DEC_ROMDPS, threads))
            .cells());
    List<String> columns =
        Stream.concat(Stream.of("problem", "instances"), TRIALS.stream().map(Trial::name)).toList();
    return List.of(
        new Findings(
            "successes",
            "The share of problems solved optimally, from random starts",
            columns,
            rows,
            List.of()));
  }

  /**
   * Each trial's share. States form a square; the first agent sees the row, and a second the
   * column.
   */
  static double[] successes(int side, int[] choices, int instances, int threads) {
    try (Crew crew = new Crew(threads)) {
      List<List<Boolean>> results =
          crew.map(
              instances,
              instance ->
                  attempt(
                      side, choices, RandomStream.derive(10L * side + choices.length, instance)));
      return IntStream.range(0, TRIALS.size())
          .mapToDouble(
              trial ->
                  (double) results.stream().filter(result -> result.get(trial)).count() / instances)
          .toArray();
    }
  }

  private static List<Boolean> attempt(int side, int[] choices, long seed) {
    Draws draws = new Draws(MatrixModel.random(side * side, choices, new RandomStream(seed)));
    Views views =
        new Views(draws.model(), (agent, state) -> agent == 0 ? state / side : state % side);
    double optimum = Enumeration.solve(draws, views, Deadline.NONE).orElseThrow().gain();
    List<Boolean> found = new ArrayList<>();
    for (Trial trial : TRIALS) {
      DecRomdpSearch search =
          new DecRomdpSearch(
              draws,
              views,
              new DecRomdpSearch.Effort(
                  trial.perturbations(), trial.starts(), Integer.MAX_VALUE, 1),
              Deadline.NONE);
      RandomStream random = new RandomStream(RandomStream.derive(seed, "starts"));
      found.add(
          search
                  .from(
                      Stream.generate(() -> search.randomStart(random))
                          .limit(trial.starts())
                          .toList(),
                      Double.MAX_VALUE,
                      seed)
                  .gain()
              > optimum - 1e-9);
    }
    return found;
  }
}
