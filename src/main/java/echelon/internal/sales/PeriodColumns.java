package echelon.internal.sales;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The header of a wide file, which has a column for each period: named by date, or numbered like
 * d_1, d_2.
 *
 * @param numbered the length of a period, if the columns are numbered
 */
record PeriodColumns(List<Integer> columns, Optional<Period> numbered) {
  private static final Pattern NUMBERED =
      Pattern.compile("(?i)(|d|day|tag|t|p|period|w|wk|week|kw|m|month)[ _-]?(\\d{1,5})");
  private static final int FEWEST_DATES = 3;
  private static final int FEWEST_NUMBERS = 4;

  static Optional<PeriodColumns> of(List<String> names) {
    List<Integer> dated =
        IntStream.range(0, names.size()).filter(i -> isDate(names.get(i))).boxed().toList();
    if (dated.size() >= FEWEST_DATES
        && names.stream().filter(Quantities::isNumber).allMatch(PeriodColumns::isDate)) {
      return Optional.of(new PeriodColumns(dated, Optional.empty()));
    }
    int first = 0;
    while (first < names.size() && number(names.get(first)).isEmpty()) {
      first++;
    }
    int end = first;
    while (end < names.size() && follows(names.get(end), names.get(first), end - first)) {
      end++;
    }
    if (end - first < FEWEST_NUMBERS
        || names.subList(end, names.size()).stream().anyMatch(Quantities::isNumber)) {
      return Optional.empty();
    }
    return Optional.of(
        new PeriodColumns(
            IntStream.range(first, end).boxed().toList(), Optional.of(unit(names.get(first)))));
  }

  private static boolean isDate(String name) {
    return Dates.isDate(name)
        || (name.matches("(19|20)\\d{4}(\\d\\d)?") && Dates.read(name, true).isPresent());
  }

  private static Optional<Integer> number(String name) {
    Matcher numbered = NUMBERED.matcher(name);
    return numbered.matches()
        ? Optional.of(Integer.parseInt(numbered.group(2)))
        : Dates.month(name);
  }

  private static boolean follows(String name, String first, int steps) {
    int wanted = number(first).orElseThrow() + steps;
    return unit(name) == unit(first)
        && number(name)
            .equals(Optional.of(Dates.month(first).isPresent() ? (wanted - 1) % 12 + 1 : wanted));
  }

  private static Period unit(String name) {
    if (Dates.month(name).isPresent() || name.matches("(?i)m.*")) {
      return Period.MONTH;
    }
    return name.matches("(?i)k?w.*")
        ? Period.WEEK
        : name.matches("(19|20)\\d\\d") ? Period.YEAR : Period.DAY;
  }
}
