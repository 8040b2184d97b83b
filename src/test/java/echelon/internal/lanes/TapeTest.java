package echelon.internal.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import echelon.internal.random.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TapeTest {
  private static final int ROWS = 5;
  private static final int PERIODS = 3;

  /** A value and its derivative, for differentiating forward in doubles. */
  private record Dual(double value, double slope) {}

  private enum Operation {
    COPY,
    ADD,
    SUBTRACT,
    MIN,
    MULTIPLY,
    THRESHOLD,
    DIVIDE,
    DRAW;

    void write(LaneProgram program, int to, int a, int b) {
      switch (this) {
        case COPY -> program.copy(to, a);
        case ADD -> program.add(to, a, b);
        case SUBTRACT -> program.subtract(to, a, b);
        case MIN -> program.min(to, a, b);
        case MULTIPLY -> program.multiply(to, a, b);
        case THRESHOLD -> program.threshold(to, a, b);
        case DIVIDE -> program.divide(to, a, b);
        default ->
            program.apply(
                new LaneOperation.Source(to) {
                  @Override
                  protected void run(Lanes lanes, int period) {
                    lanes.fill(to, 1.25f);
                  }
                });
      }
    }

    Dual apply(Dual a, Dual b) {
      return switch (this) {
        case COPY -> a;
        case ADD -> new Dual(a.value + b.value, a.slope + b.slope);
        case SUBTRACT -> new Dual(a.value - b.value, a.slope - b.slope);
        case MIN -> b.value < a.value ? b : a;
        case MULTIPLY -> new Dual(a.value * b.value, a.slope * b.value + a.value * b.slope);
        case THRESHOLD -> a.value < b.value ? new Dual(0, 0) : a;
        case DIVIDE ->
            new Dual(
                a.value / b.value, (a.slope * b.value - a.value * b.slope) / (b.value * b.value));
        case DRAW -> new Dual(1.25, 0);
      };
    }
  }

  private record Step(Operation operation, int to, int a, int b) {}

  /**
   * With so few rows, a result often overwrites one of its operands or both. Row 0 adds up the
   * result.
   */
  private static List<Step> steps(Random random) {
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      Operation operation = Operation.values()[random.nextInt(Operation.values().length)];
      steps.add(
          new Step(
              operation,
              random.nextInt(1, ROWS),
              random.nextInt(1, ROWS),
              random.nextInt(1, ROWS)));
    }
    steps.add(new Step(Operation.ADD, 0, 0, steps.get(steps.size() - 1).to()));
    return steps;
  }

  /**
   * Empty if a value grows too large, or a comparison or divisor is too close to call in floats.
   */
  private static OptionalDouble forwardMode(List<Step> steps, float[] start, int by) {
    Dual[] rows = new Dual[ROWS];
    Arrays.setAll(rows, row -> new Dual(start[row], row == by ? 1 : 0));
    for (int period = 0; period < PERIODS; period++) {
      for (Step step : steps) {
        Dual a = rows[step.a()];
        Dual b = rows[step.b()];
        boolean compares =
            step.operation() == Operation.MIN || step.operation() == Operation.THRESHOLD;
        if (Math.abs(a.value) + Math.abs(b.value) > 50
            || (step.operation() == Operation.DIVIDE && Math.abs(b.value) < 0.2)
            || (compares && !a.equals(b) && Math.abs(a.value - b.value) < 1e-3)) {
          return OptionalDouble.empty();
        }
        rows[step.to()] = step.operation().apply(a, b);
      }
    }
    return OptionalDouble.of(rows[0].slope);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, Lanes.WIDTH})
  void theReversePassOfRandomProgramsAgreesWithForwardMode(int width) {
    int compared = 0;
    for (int seed = 0; seed < 1000; seed++) {
      Random random = new Random(RandomStream.derive(seed, 0));
      List<Step> steps = steps(random);
      Lanes lanes = new Lanes(ROWS, width);
      LaneProgram program = new LaneProgram(lanes);
      steps.forEach(step -> step.operation().write(program, step.to(), step.a(), step.b()));
      Tape tape = new Tape(program, PERIODS);
      int lane = seed % width;
      float[] start = new float[ROWS];
      for (int row = 0; row < ROWS; row++) {
        start[row] = random.nextFloat(0.5f, 2);
        lanes.set(row, lane, start[row]);
      }
      IntStream.range(0, PERIODS).forEach(tape::forward);
      for (int pass = 0; pass < 2; pass++) {
        tape.clear();
        tape.seed(0, lane, 1);
        IntStream.range(0, PERIODS).forEach(i -> tape.backward(PERIODS - 1 - i));
      }
      for (int row = 1; row < ROWS; row++) {
        for (double slope : forwardMode(steps, start, row).stream().toArray()) {
          assertThat((double) tape.slope(row, lane))
              .as("%s by row %s", steps, row)
              .isCloseTo(slope, within(1e-3 * (1 + Math.abs(slope))));
          compared += slope == 0 ? 0 : 1;
        }
      }
    }
    assertThat(compared).isGreaterThan(500);
  }

  @Test
  void anOperationWithNoReversePassIsNeverSkipped() {
    LaneProgram program = new LaneProgram(new Lanes(1, 1));
    program.apply(
        new LaneOperation() {
          @Override
          protected void run(Lanes lanes, int period) {
            lanes.fill(0, 1);
          }
        });
    assertThatThrownBy(() -> new Tape(program, 1)).hasMessageContaining("no reverse pass");
  }
}
