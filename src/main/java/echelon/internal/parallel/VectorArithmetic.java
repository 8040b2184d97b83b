package echelon.internal.parallel;

import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * For rows of {@link Lanes#WIDTH}. Blends stand in for min and max, which are slow for NaN's sake.
 */
final class VectorArithmetic implements LaneArithmetic {
  private static final VectorSpecies<Float> S =
      FloatVector.SPECIES_PREFERRED.length() > Lanes.WIDTH
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;

  @Override
  public void copy(float[] values, int to, float[] source, int from) {
    for (int i = 0; i < Lanes.WIDTH; i += S.length()) {
      fromArray(S, source, from + i).intoArray(values, to + i);
    }
  }

  @Override
  public void add(float[] values, int to, int a, int b) {
    for (int i = 0; i < Lanes.WIDTH; i += S.length()) {
      fromArray(S, values, a + i).add(fromArray(S, values, b + i)).intoArray(values, to + i);
    }
  }

  @Override
  public void subtract(float[] values, int to, int a, int b) {
    for (int i = 0; i < Lanes.WIDTH; i += S.length()) {
      fromArray(S, values, a + i).sub(fromArray(S, values, b + i)).intoArray(values, to + i);
    }
  }

  @Override
  public void min(float[] values, int to, int a, int b) {
    for (int i = 0; i < Lanes.WIDTH; i += S.length()) {
      FloatVector x = fromArray(S, values, a + i);
      FloatVector y = fromArray(S, values, b + i);
      x.blend(y, y.lt(x)).intoArray(values, to + i);
    }
  }

  @Override
  public void clamp(float[] values, int to, float sign, int a, float offset, float most) {
    for (int i = 0; i < Lanes.WIDTH; i += S.length()) {
      FloatVector x = fromArray(S, values, a + i).mul(sign).add(offset);
      x = x.blend(0, x.lt(0));
      FloatVector.broadcast(S, most).blend(x, x.lt(most)).intoArray(values, to + i);
    }
  }
}
