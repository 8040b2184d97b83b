package echelon.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import echelon.internal.eval.Evaluation;
import echelon.internal.eval.Scorer;
import echelon.internal.scenario.Benchmarks;
import echelon.testing.Scenarios;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class WorkerTest {
  @Test
  void aSearchThatWasCutShortIsPassedOn() {
    Benchmarks hurried =
        new Benchmarks(Scenarios.open("three-stores"), () -> true, Optional.empty());
    Evaluation board = new Scorer(hurried, Optional.of(2), 0, 1).score(Optional.empty(), false);
    assertThat(Worker.notes(board)).anyMatch(note -> note.contains("base-stock was cut short"));
  }
}
