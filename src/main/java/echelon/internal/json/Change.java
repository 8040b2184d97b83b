package echelon.internal.json;

import java.util.List;

/**
 * A user's change to one field.
 *
 * @param assignment {@code dotted.path=value}; the value is JSON, or else taken as text
 * @param source what messages call the place it came from, such as {@code --set}
 */
public record Change(String assignment, String source) {
  public static List<Change> all(List<String> assignments, String source) {
    return assignments.stream().map(assignment -> new Change(assignment, source)).toList();
  }
}
