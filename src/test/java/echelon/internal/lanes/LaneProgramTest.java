package echelon.internal.lanes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LaneProgramTest {
  /** One lane runs in plain code, and a full batch in SIMD. */
  @ParameterizedTest
  @ValueSource(ints = {1, Lanes.WIDTH})
  void eachStepDoesInEveryLaneWhatItsNameSays(int width) {
    Lanes lanes = new Lanes(7, width);
    LaneProgram program = new LaneProgram(lanes);
    program.add(2, 0, 1);
    program.subtract(3, 0, 1);
    program.min(4, 0, 1);
    program.multiply(5, 0, program.constant(-3));
    program.threshold(6, 0, 1);
    Random random = new Random(1);
    for (int period = 0; period < 100; period++) {
      for (int lane = 0; lane < width; lane++) {
        lanes.set(0, lane, random.nextInt(9) - 4);
        lanes.set(1, lane, random.nextInt(9) - 4);
      }
      program.run(period);
      for (int lane = 0; lane < width; lane++) {
        float a = lanes.get(0, lane);
        float b = lanes.get(1, lane);
        assertThat(lanes.read(new int[] {2, 3, 4, 5, 6}, lane, new float[5]))
            .containsExactly(a + b, a - b, Math.min(a, b), a * -3, a >= b ? a : 0);
      }
    }
  }
}
