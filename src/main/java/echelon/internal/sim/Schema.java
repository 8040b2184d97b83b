package echelon.internal.sim;

import echelon.core.Feature;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Assigns the positions in an observation or a state, so that none is hard-coded. */
public final class Schema {
  private final List<Feature> features = new ArrayList<>();

  /** Returns the new entry's position. */
  public int add(String name, double min, double max) {
    features.add(new Feature(name, min, max));
    return features.size() - 1;
  }

  /** Adds {@code count} entries with the same range, and returns the position of the first. */
  public int add(int count, IntFunction<String> names, double min, double max) {
    IntStream.range(0, count).forEach(i -> add(names.apply(i), min, max));
    return features.size() - count;
  }

  public List<Feature> features() {
    return features;
  }

  /** A decision table's axis over the range of an integer entry. */
  public DecisionTable.Axis axis(int position) {
    Feature feature = features.get(position);
    return new DecisionTable.Axis(
        feature.name(), position, (int) feature.min(), (int) (feature.max() - feature.min()) + 1);
  }
}
