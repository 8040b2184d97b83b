package echelon.internal.learn.actorcritic;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** Least-squares fits among the columns of a table, of which only the sums of products are kept. */
final class Regressions {
  /** Just enough to make collinear regressors solvable. */
  private static final double RIDGE = 1e-9;

  private final double[][] products;
  private int rows;

  /** The slopes in the order of the regressors, and the sum of squared residuals. */
  record Fit(RealVector slopes, double unexplained) {}

  Regressions(int columns) {
    products = new double[columns][columns];
  }

  void add(double[] row) {
    rows++;
    for (int i = 0; i < row.length; i++) {
      for (int j = 0; j < row.length; j++) {
        products[i][j] += row[i] * row[j];
      }
    }
  }

  Fit fit(int target, int... regressors) {
    RealMatrix all = new Array2DRowRealMatrix(products, false);
    RealMatrix normal = all.getSubMatrix(regressors, regressors);
    RealVector right =
        new ArrayRealVector(
            Arrays.stream(regressors).mapToDouble(i -> products[i][target]).toArray(), false);
    for (int i = 0; i < regressors.length; i++) {
      normal.addToEntry(i, i, RIDGE * (normal.getEntry(i, i) + rows));
    }
    RealVector slopes = new LUDecomposition(normal, 0).getSolver().solve(right);
    return new Fit(slopes, products[target][target] - slopes.dotProduct(right));
  }
}
