package echelon.internal.models.serial;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiPredicate;

/** A pattern of who sees whose stock. */
record SharingPattern(Set<Flow> flows) {
  /** One stage sees another's stock. */
  record Flow(int viewer, int seen) {}

  static final SharingPattern NONE = new SharingPattern(Set.of());

  static SharingPattern where(int stages, BiPredicate<Integer, Integer> sees) {
    Set<Flow> flows = new LinkedHashSet<>();
    for (int viewer = 0; viewer < stages; viewer++) {
      for (int seen = 0; seen < stages; seen++) {
        if (viewer != seen && sees.test(viewer, seen)) {
          flows.add(new Flow(viewer, seen));
        }
      }
    }
    return new SharingPattern(flows);
  }

  static SharingPattern full(int stages) {
    return where(stages, (viewer, seen) -> true);
  }

  boolean sees(int viewer, int seen) {
    return flows.contains(new Flow(viewer, seen));
  }

  List<Integer> seenBy(int viewer) {
    return flows.stream().filter(flow -> flow.viewer() == viewer).map(Flow::seen).sorted().toList();
  }

  boolean includes(SharingPattern other) {
    return flows.containsAll(other.flows);
  }

  /** Every subset of this pattern, smallest first. */
  List<SharingPattern> subsets() {
    List<SharingPattern> subsets = new ArrayList<>(List.of(NONE));
    for (Flow flow : flows) {
      for (SharingPattern without : List.copyOf(subsets)) {
        Set<Flow> with = new LinkedHashSet<>(without.flows);
        with.add(flow);
        subsets.add(new SharingPattern(with));
      }
    }
    subsets.sort(Comparator.comparingInt(pattern -> pattern.flows.size()));
    return subsets;
  }

  String describe(List<String> names) {
    StringJoiner text = new StringJoiner(", ").setEmptyValue("each sees only its own stock");
    for (int viewer = 0; viewer < names.size(); viewer++) {
      List<String> seen = seenBy(viewer).stream().map(names::get).toList();
      if (!seen.isEmpty()) {
        text.add(names.get(viewer) + " sees " + String.join(" and ", seen));
      }
    }
    return text.toString();
  }
}
