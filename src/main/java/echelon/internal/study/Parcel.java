package echelon.internal.study;

import java.io.Serializable;
import java.util.Map;

/**
 * What comes back from one job, in a form that can cross a network.
 *
 * @param files the run's folder, by relative path; empty if it failed
 * @param failure why it did; empty if not
 */
public record Parcel(Map<String, byte[]> files, String failure) implements Serializable {
  static Parcel failed(String why) {
    return new Parcel(Map.of(), why);
  }
}
