package echelon.internal.sales;

import echelon.internal.io.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Refuses to sum different items or stores that the user has not asked to sum. */
record Pooling(Columns columns, Structure structure) {
  private static final int SHOWN = 6;

  /** Returns a warning for each column whose values were summed but may be separate demands. */
  List<String> check(Tally tally) {
    List<String> warnings = new ArrayList<>();
    List<Integer> itemsFirst = new ArrayList<>(columns.unpicked);
    itemsFirst.sort(Comparator.comparing(column -> !columns.role(column).separates()));
    for (int column : itemsFirst) {
      Set<String> values = tally.values.get(columns.unpicked.indexOf(column));
      if (values.stream().map(Cells::key).distinct().count() < 2) {
        continue;
      }
      if (mustPick(column, tally, values.size())) {
        String name = columns.table.names().get(column);
        throw columns.table.error(
            "%s%s; say which, as in %s, or sum them with %s",
            columns.across.isPresent()
                ? "the "
                    + columns.across.get().numbered().orElse(Period.DAY).noun()
                    + "s run across, and "
                : "",
            listed(column, values),
            columns.wording.of("where", name + "=" + values.iterator().next()),
            columns.wording.of("where", name + "=" + SalesQuery.ALL));
      }
      if (tally.repeats > 0
          && !sumsOnPurpose(columns.role(column))
          && (columns.role(column).separates() || isLabel(column))) {
        warnings.add(listed(column, values) + ", which were summed");
      }
    }
    return warnings;
  }

  private boolean mustPick(int column, Tally tally, int values) {
    Role role = columns.role(column);
    if (role.separates()) {
      // Once an item is picked by its code, its description may still be spelled in two ways.
      return columns.picked().noneMatch(picked -> columns.role(picked) == role);
    }
    if (tally.repeats == 0 || sumsOnPurpose(role)) {
      return false;
    }
    if (columns.across.isPresent()) {
      return isLabel(column);
    }
    // In a long file, each date has a row for each value.
    long dates = tally.rows - tally.repeats;
    boolean grid =
        tally.rows <= dates * values
            && (double) tally.rows > 0.9 * (double) dates * values
            && dates > 2;
    boolean itemKnown =
        columns.has(Role.PRODUCT)
            || columns.picked().anyMatch(picked -> columns.role(picked) == Role.UNKNOWN);
    return structure.variesWithinDate(column) && (grid || (isLabel(column) && !itemKnown));
  }

  /**
   * Whether the user asked to sum several values, so that other columns are expected to vary too.
   */
  private boolean sumsOnPurpose(Role role) {
    return columns.filters.stream()
        .anyMatch(
            filter ->
                (filter.keys().size() > 1 || filter.keys().contains(SalesQuery.ALL))
                    && (!role.separates() || columns.role(filter.column()) == role));
  }

  private boolean isLabel(int column) {
    return columns.across.isPresent()
        ? column == 0 || !columns.table.holdsNumbers(column)
        : columns.role(column) == Role.UNKNOWN
            && !columns.table.holdsNumbers(column)
            && structure.variesWithinDate(column);
  }

  private String listed(int column, Set<String> values) {
    return "%s has %s values (%s%s)"
        .formatted(
            columns.table.quoted(column),
            values.size() + (values.size() == Tally.MOST_VALUES ? " or more" : ""),
            values.stream().limit(SHOWN).map(Names::quote).collect(Collectors.joining(", ")),
            values.size() > SHOWN ? ", ..." : "");
  }
}
