package echelon.internal.study;

import echelon.internal.io.Names;
import echelon.internal.json.Node;
import echelon.internal.solve.MixedRadix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A study's cells: each is a level of every axis, the last axis changing fastest. */
public final class Grid {
  // The columns that each of the reports' tables puts beside the axes.
  public static final List<String> RUN_COLUMNS = List.of("seed", "run", "metric", "value");
  public static final List<String> CELL_COLUMNS =
      List.of("metric", "seeds", "mean", "low", "high", "iqm", "iqmLow", "iqmHigh");
  public static final List<String> COMPARISON_COLUMNS =
      List.of(
          "against", "metric", "difference", "low", "high", "p", "pHolm", "improves", "verdict");

  private static final int MAX_CELLS = 20_000;

  private final List<Factor> factors;
  private final List<List<Integer>> cells = new ArrayList<>();
  private final Map<List<Integer>, Integer> positions = new HashMap<>();

  /** The reference's level of each axis that it names. */
  private final Map<Integer, Integer> reference = new TreeMap<>();

  /** {@code values} gives those of a column of the sales file. */
  Grid(Node axes, Node referenceLevels, Function<String, List<String>> values) {
    factors =
        axes.fields().entrySet().stream()
            .map(axis -> Factor.read(axis.getKey(), axis.getValue(), values))
            .toList();

    List<Factor> free = factors.stream().filter(factor -> factor.follows().isEmpty()).toList();
    double count =
        free.stream().mapToDouble(factor -> factor.labels().size()).reduce(1, (a, b) -> a * b);
    if (count > MAX_CELLS) {
      throw axes.error("the axes make more than the limit of " + MAX_CELLS + " cells");
    }
    for (int cell = 0; cell < count; cell++) {
      cells.add(levelsOf(cell, free, axes));
      positions.put(cells.get(cell), cell);
    }
    for (Map.Entry<String, Node> named : referenceLevels.fields().entrySet()) {
      Node level = named.getValue();
      int axis = find(named.getKey(), names(), "axis", level);
      reference.put(axis, find(level.text(), levels(axis), "level", level));
    }
    if (reference.isEmpty()) {
      IntStream.range(0, factors.size())
          .filter(axis -> !picks(axis))
          .forEach(axis -> reference.put(axis, 0));
    }
  }

  private List<Integer> levelsOf(int cell, List<Factor> free, Node axes) {
    int[] sizes = free.stream().mapToInt(factor -> factor.labels().size()).toArray();
    int[] chosen = new MixedRadix(sizes).digits(cell);
    List<String> names = free.stream().map(Factor::name).toList();
    List<Integer> levels = new ArrayList<>();
    for (Factor factor : factors) {
      List<String> leading = factor.follows().isEmpty() ? List.of(factor.name()) : factor.follows();
      int sum = leading.stream().mapToInt(name -> chosen[find(name, names, "axis", axes)]).sum();
      levels.add(sum % factor.labels().size());
    }
    return levels;
  }

  /** The position of a name. The exact spelling wins, as two levels may differ only in case. */
  static int find(String name, List<String> known, String noun, Node place) {
    Optional<String> found = known.contains(name) ? Optional.of(name) : Names.match(name, known);
    return known.indexOf(found.orElseThrow(() -> place.error(Names.unknown(noun, name, known))));
  }

  static boolean isColumn(String name) {
    return Stream.of(RUN_COLUMNS, CELL_COLUMNS, COMPARISON_COLUMNS)
        .anyMatch(all -> all.contains(name));
  }

  /** A table's heading: the axes, and then its own columns. */
  public List<String> heading(List<String> columns) {
    return Stream.concat(names().stream(), columns.stream()).toList();
  }

  public int size() {
    return cells.size();
  }

  public List<String> names() {
    return factors.stream().map(Factor::name).toList();
  }

  /** Whether an axis runs over a column of the sales file, such as its items. */
  public boolean picks(int axis) {
    return factors.get(axis).picks();
  }

  /** An axis's levels. */
  public List<String> levels(int axis) {
    return factors.get(axis).labels();
  }

  public int level(int cell, int axis) {
    return cells.get(cell).get(axis);
  }

  public List<String> labels(int cell) {
    return IntStream.range(0, factors.size())
        .mapToObj(axis -> levels(axis).get(level(cell, axis)))
        .toList();
  }

  /** Such as "demand=high, sharing=lie". */
  public String describe(int cell) {
    return describe(cell, axis -> true);
  }

  /** The same, for the axes that set a cell apart from its reference, or for the others. */
  public String describe(int cell, boolean compared) {
    return describe(cell, axis -> reference.containsKey(axis) == compared);
  }

  private String describe(int cell, IntPredicate axes) {
    return IntStream.range(0, factors.size())
        .filter(axes)
        .mapToObj(axis -> factors.get(axis).name() + "=" + labels(cell).get(axis))
        .collect(Collectors.joining(", "));
  }

  /**
   * The cell to compare with: the same but for the reference's levels. If there is none, the cell
   * itself.
   */
  public int referenceOf(int cell) {
    List<Integer> levels = new ArrayList<>(cells.get(cell));
    reference.forEach(levels::set);
    return positions.getOrDefault(levels, cell);
  }

  List<Setting> settings(int cell) {
    return IntStream.range(0, factors.size())
        .mapToObj(axis -> factors.get(axis).levels().get(level(cell, axis)))
        .flatMap(List::stream)
        .toList();
  }
}
