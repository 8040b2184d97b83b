package echelon.internal.study;

import com.google.gson.JsonPrimitive;
import echelon.internal.json.Change;
import echelon.internal.json.Node;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * One change to a run: {@code scenario} or {@code agents} for a whole file, {@code agents.PATH} for
 * a learner's field, {@code where.COLUMN} for what every demand from a file picks, and any other
 * path for the scenario's.
 *
 * @param value JSON, or bare text
 * @param place where the user wrote it
 */
record Setting(String field, String value, String place, boolean typed) {
  private static final String AGENTS = "agents";
  private static final String SCENARIO = "scenario";

  private static final String WHERE = "where";

  static Setting picking(String column, String value, Node place) {
    return new Setting(
        WHERE + "." + column, new JsonPrimitive(value).toString(), place.place() + ":", false);
  }

  static Setting of(String field, Node value) {
    return new Setting(field.strip(), value.toString(), value.place() + ":", false);
  }

  boolean replacesScenario() {
    return field.equalsIgnoreCase(SCENARIO);
  }

  boolean replacesAgents() {
    return field.equalsIgnoreCase(AGENTS);
  }

  boolean changesLearner() {
    return under(AGENTS);
  }

  boolean picks() {
    return under(WHERE);
  }

  /** The column in which it {@link #picks}. */
  String column() {
    return field.substring(WHERE.length() + 1);
  }

  boolean changesScenario() {
    return !picks() && !replacesScenario() && !replacesAgents() && !changesLearner();
  }

  private boolean under(String prefix) {
    return field.regionMatches(true, 0, prefix + ".", 0, prefix.length() + 1);
  }

  /** Whether this setting wholly overrides an earlier one. */
  boolean erases(Setting earlier) {
    return path().equals(earlier.path())
        || (!replacesAgents() && earlier.path().startsWith(path() + "."));
  }

  private String path() {
    return (under(SCENARIO) ? field.substring(SCENARIO.length() + 1) : field)
        .toLowerCase(Locale.ROOT);
  }

  /** The change within its scenario or learner. */
  Change change() {
    String path =
        under(AGENTS) || under(SCENARIO) ? field.substring(field.indexOf('.') + 1) : field;
    return new Change(path + "=" + value, place, typed);
  }

  Node node() {
    return Node.of(value, place.replaceFirst(":$", ""));
  }

  static Optional<Node> last(List<Setting> settings, Predicate<Setting> kind) {
    return settings.stream().filter(kind).reduce((first, second) -> second).map(Setting::node);
  }

  static List<Change> changes(List<Setting> settings, Predicate<Setting> kind) {
    return settings.stream().filter(kind).map(Setting::change).toList();
  }
}
