package echelon.internal.learn.policy;

import static org.assertj.core.api.Assertions.assertThat;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Feature;
import java.util.List;
import org.junit.jupiter.api.Test;

class FrameStackTest {
  @Test
  void itHoldsTheLastObservationsAndActionsOfOneEpisode() {
    FrameStack frames = new FrameStack(2, 1, 2, 1);
    AgentSpec agent =
        new AgentSpec(
            "a",
            List.of(new Feature("x", 0, 9), new Feature("y", 0, 9)),
            List.of(ActionHead.choice("go", 40)));

    assertThat(frames.observe(new float[] {1, 2})).containsExactly(1, 2, 1, 2, 0, 1, 2, 0);
    frames.acted(0, 0, 10);
    frames.observe(new float[] {3, 4});
    frames.acted(0, 0, 20);
    assertThat(frames.observe(new float[] {5, 6})).containsExactly(5, 6, 3, 4, 20, 1, 2, 10);
    frames.reset();
    assertThat(frames.observe(new float[] {7, 8})).containsExactly(7, 8, 7, 8, 0, 7, 8, 0);
    assertThat(FrameStack.extend(agent, 2).observations())
        .extracting(Feature::name)
        .containsExactly(
            "x", "y", "x[t-1]", "y[t-1]", "chose go[t-1]", "x[t-2]", "y[t-2]", "chose go[t-2]");
  }
}
