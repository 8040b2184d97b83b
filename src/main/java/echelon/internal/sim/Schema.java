package echelon.internal.sim;

import echelon.core.Feature;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Lays out an observation or a state, so that no position is counted by hand. */
public final class Schema {
  private final List<Feature> features = new ArrayList<>();

  /** Returns the new entry's position. */
  public int add(String name, double min, double max) {
    features.add(new Feature(name, min, max));
    return features.size() - 1;
  }

  /** Adds a run of like entries, and returns the position of the first. */
  public int add(int count, IntFunction<String> names, double min, double max) {
    IntStream.range(0, count).forEach(i -> add(names.apply(i), min, max));
    return features.size() - count;
  }

  public List<Feature> features() {
    return features;
  }

  /** An entry of whole numbers, as the axis of a table. */
  public DecisionTable.Axis axis(int position) {
    Feature feature = features.get(position);
    return new DecisionTable.Axis(
        feature.name(), position, (int) feature.min(), (int) (feature.max() - feature.min()) + 1);
  }
}
