package echelon.internal.json;

import java.util.List;

/**
 * A user's change to one field.
 *
 * @param assignment {@code dotted.path=value}; the value is JSON, or else taken as text
 * @param source what messages call the place it came from, such as an option
 * @param typed whether it came from the command line or an API call, not from a file
 */
public record Change(String assignment, String source, boolean typed) {
  public Change(String assignment, String source) {
    this(assignment, source, false);
  }

  public static List<Change> all(List<String> assignments, String source) {
    return assignments.stream().map(assignment -> new Change(assignment, source, true)).toList();
  }
}
