package echelon.internal.solve.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class RandomProblemsTest {
  private static Map<String, Double> shares(RandomProblems.Shape shape, int instances) {
    return IntStream.range(0, instances)
        .parallel()
        .mapToObj(instance -> RandomProblems.attempt(shape, instance).entrySet())
        .flatMap(Set::stream)
        .collect(
            Collectors.groupingBy(
                Map.Entry::getKey, Collectors.averagingInt(trial -> trial.getValue() ? 1 : 0)));
  }

  @Tag("slow")
  @Test
  void perturbationAndRestartsFindTheOptimumAsOftenAsWeiReports() {
    // His Table 2.1 has 88.9% for 3x3 without perturbation, and 98.9% with.
    Map<String, Double> shares = shares(new RandomProblems.Shape(1, 3, 3), 500);
    assertThat(shares.get("no perturbation")).isBetween(0.83, 0.95);
    assertThat(Stream.of("PP1", "PP2", "PiP1", "PiP2").map(shares::get))
        .allMatch(share -> share > shares.get("no perturbation"));
    assertThat(shares.get("Wei's four")).isGreaterThan(0.975);
    assertThat(shares.get("all, 5 starts")).isGreaterThan(0.995);
  }

  @Tag("slow")
  @Test
  void twentyStartsSolveTwoAgentProblems() {
    assertThat(shares(new RandomProblems.Shape(2, 4, 3), 10)).containsEntry("all, 20 starts", 1.0);
  }
}
