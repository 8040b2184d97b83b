package echelon.internal.pomdp;

import java.util.List;

/**
 * The states, actions or observations of a POMDP file; {@code names} is empty if they have none.
 */
public record Labels(int count, List<String> names) {
  public static Labels numbered(int count) {
    return new Labels(count, List.of());
  }

  public static Labels named(List<String> names) {
    return new Labels(names.size(), List.copyOf(names));
  }

  public String name(int index) {
    return names.isEmpty() ? String.valueOf(index) : names.get(index);
  }
}
