package echelon.internal.study;

import echelon.internal.io.Names;
import echelon.internal.json.Node;
import echelon.internal.json.RecordReader;
import echelon.spi.Default;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** One axis of a study: its levels, each a label and the settings it stands for. */
record Factor(String name, List<String> labels, List<List<Setting>> levels, List<String> follows) {

  /**
   * The long form.
   *
   * @param fields those that each of the values, then a list, sets together
   * @param follows axes whose level numbers, summed, give this axis's level, for a fractional
   *     design
   */
  private record Spec(
      @Default("null") Optional<String> field,
      @Default("[]") List<String> fields,
      List<Node> values,
      @Default("[]") List<Node> labels,
      @Default("[]") List<String> follows) {}

  /** An axis that takes every value of a column of the sales file. */
  private record Each(String each) {}

  static Optional<String> column(Node axis) {
    return axis.isObject() && axis.field("each").isPresent()
        ? Optional.of(RecordReader.read(axis, Each.class).each())
        : Optional.empty();
  }

  /** Whether its levels are the items of a catalogue, which are not compared with each other. */
  boolean picks() {
    return levels.get(0).stream().anyMatch(Setting::picks);
  }

  /**
   * Reads a list of values for the field {@code name}, the long form, or a column whose {@code
   * values} are the levels.
   */
  static Factor read(String name, Node node, Function<String, List<String>> values) {
    if (Grid.isColumn(name) || name.isBlank()) {
      throw node.error(
          "an axis cannot be called " + Names.quote(name) + ", which reports use themselves");
    }
    String axis = "the axis " + Names.quote(name);
    Optional<String> column = column(node);
    if (column.isPresent()) {
      List<String> all = values.apply(column.get());
      if (all.isEmpty()) {
        throw node.error(axis + " needs a scenario whose demand is read from a file");
      }
      Function<String, List<Setting>> level =
          value -> List.of(Setting.picking(column.get(), value, node));
      return new Factor(name, all, all.stream().map(level).toList(), List.of());
    }
    Spec spec =
        node.isList()
            ? new Spec(Optional.empty(), List.of(), node.elements(), List.of(), List.of())
            : RecordReader.read(node, Spec.class);
    List<String> labels =
        (spec.labels().isEmpty() ? spec.values() : spec.labels()).stream().map(Node::text).toList();
    if (spec.field().isPresent() && !spec.fields().isEmpty()) {
      throw node.error(axis + " takes field or fields, not both");
    }
    if (spec.values().isEmpty() || labels.size() != spec.values().size()) {
      throw node.error(axis + " needs values, and a label for each or none");
    }
    if (Set.copyOf(labels).size() < labels.size()) {
      throw node.error(axis + " has the same level twice");
    }
    List<List<Setting>> levels =
        spec.values().stream().map(value -> level(name, spec, value)).toList();
    return new Factor(name, labels, levels, spec.follows());
  }

  private static List<Setting> level(String name, Spec spec, Node value) {
    if (spec.fields().isEmpty()) {
      return List.of(Setting.of(spec.field().orElse(name), value));
    }
    List<Node> parts = value.elements();
    if (parts.size() != spec.fields().size()) {
      throw value.error(
          "expected " + spec.fields().size() + " values, one for each of " + spec.fields());
    }
    return IntStream.range(0, parts.size())
        .mapToObj(i -> Setting.of(spec.fields().get(i), parts.get(i)))
        .toList();
  }
}
