package echelon.internal.lanes;

import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** For rows of {@link Lanes#WIDTH}, in explicit SIMD. */
final class VectorInterpreter implements Interpreter {
  private static final VectorSpecies<Float> S =
      FloatVector.SPECIES_PREFERRED.length() > Lanes.WIDTH
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;

  /** Masking an index tells the compiler that it cannot overflow, which halves the address code. */
  private static final int INDEX = (1 << 30) - 1;

  @Override
  public void run(int[] code, int from, int end, float[] values) {
    for (int at = from; at < end; at += 4) {
      int b = code[at + 3] & INDEX;
      int operation = code[at];
      int a = code[at + 2] & INDEX;
      int to = code[at + 1] & INDEX;
      if (operation == ADD) {
        for (int i = 0; i < Lanes.WIDTH; i += S.length()) {
          fromArray(S, values, a + i).add(fromArray(S, values, b + i)).intoArray(values, to + i);
        }
      } else if (operation == SUBTRACT) {
        for (int i = 0; i < Lanes.WIDTH; i += S.length()) {
          fromArray(S, values, a + i).sub(fromArray(S, values, b + i)).intoArray(values, to + i);
        }
      } else if (operation == COPY) {
        for (int i = 0; i < Lanes.WIDTH; i += S.length()) {
          fromArray(S, values, a + i).intoArray(values, to + i);
        }
      } else if (operation == MIN) {
        for (int i = 0; i < Lanes.WIDTH; i += S.length()) {
          FloatVector x = fromArray(S, values, a + i);
          FloatVector y = fromArray(S, values, b + i);
          x.blend(y, y.lt(x))
              .intoArray(values, to + i); // FloatVector.min is slow, as it handles NaN.
        }
      } else {
        runOthers(operation, values, to, a, b);
      }
    }
  }

  /** Kept out of the loop above, which the compiler would stop inlining if it grew. */
  private static void runOthers(int operation, float[] values, int to, int a, int b) {
    for (int i = 0; i < Lanes.WIDTH; i += S.length()) {
      FloatVector x = fromArray(S, values, a + i);
      FloatVector y = fromArray(S, values, b + i);
      if (operation == MULTIPLY) {
        x.mul(y).intoArray(values, to + i);
      } else if (operation == LESS) {
        FloatVector.zero(S).blend(1f, x.lt(y)).intoArray(values, to + i);
      } else if (operation == DIVIDE) {
        x.div(y).intoArray(values, to + i);
      } else {
        x.blend(0f, x.lt(y)).intoArray(values, to + i);
      }
    }
  }

  /** System.arraycopy loads more than one store wrote, which stalls the processor. */
  @Override
  public void copy(float[] source, int from, float[] target, int to) {
    for (int i = 0; i < Lanes.WIDTH; i += S.length()) {
      fromArray(S, source, (from & INDEX) + i).intoArray(target, (to & INDEX) + i);
    }
  }

  @Override
  public void add(float[] source, int from, float[] target, int to) {
    for (int i = 0; i < Lanes.WIDTH; i += S.length()) {
      fromArray(S, source, (from & INDEX) + i)
          .add(fromArray(S, target, (to & INDEX) + i))
          .intoArray(target, (to & INDEX) + i);
    }
  }
}
