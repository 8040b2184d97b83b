package echelon.internal.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Objects;
import org.junit.jupiter.api.Test;

class CrewTest {
  @Test
  void everyTaskRunsOnceInEveryRound() {
    try (Crew crew = new Crew(3)) {
      int[] runs = new int[7];
      for (int round = 0; round < 2_000; round++) {
        crew.run(runs.length, task -> runs[task]++);
      }
      assertThat(runs).containsOnly(2_000);
    }
  }

  @Test
  void theFirstTasksFailureIsThrownAndTheCrewGoesOn() {
    try (Crew crew = new Crew(2)) {
      assertThatThrownBy(() -> crew.run(4, task -> Objects.checkIndex(task, 2)))
          .hasMessageContaining("Index 2");
      assertThat(crew.map(3, task -> task * task)).containsExactly(0, 1, 4);
    }
  }
}
