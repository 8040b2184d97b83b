package echelon.internal.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Objects;
import org.junit.jupiter.api.Test;

class WorkerPoolTest {
  @Test
  void everyTaskRunsOnceInEveryRound() {
    try (WorkerPool pool = new WorkerPool(3)) {
      int[] runs = new int[7];
      for (int round = 0; round < 2_000; round++) {
        pool.run(runs.length, task -> runs[task]++);
      }
      assertThat(runs).containsOnly(2_000);
    }
  }

  @Test
  void theFirstTasksFailureIsThrownAndTheCrewGoesOn() {
    try (WorkerPool pool = new WorkerPool(2)) {
      assertThatThrownBy(() -> pool.run(4, task -> Objects.checkIndex(task, 2)))
          .hasMessageContaining("Index 2");
      assertThat(pool.map(3, task -> task * task)).containsExactly(0, 1, 4);
    }
  }
}
