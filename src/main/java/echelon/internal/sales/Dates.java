package echelon.internal.sales;

import echelon.internal.sales.SalesQuery.DateOrder;
import echelon.internal.sales.rows.Rows;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.nd4j.shade.guava.collect.Maps;

/** Reads a date in any of the usual spellings. */
final class Dates {

  private static final Pattern SHAPE = Pattern.compile("[\\p{L}\\d][\\p{L}\\d ,./'\u2013-]{3,40}");
  private static final Pattern TOKEN = Pattern.compile("[0-9]{1,13}|\\p{L}+");
  private static final Pattern YEAR_AT_END = Pattern.compile(".* (\\d{4})");
  private static final Set<String> WEEK_WORDS = Set.of("w", "wk", "kw", "cw", "week");
  private static final Set<String> FILLERS =
      new HashSet<>(
          List.of("st", "nd", "rd", "th", "er", "of", "de", "den", "at", "z", "m", "年", "月", "日"));
  private static final Map<String, Integer> MONTHS =
      new HashMap<>(Map.of("sept", 9, "mrz", 3, "mär", 3));
  private static final Set<String> WEEKDAYS = new HashSet<>();

  static {
    for (String language : List.of("en", "de", "fr", "es", "it", "nl", "pt")) {
      Locale locale = Locale.forLanguageTag(language);
      for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
        for (Month month : Month.values()) {
          MONTHS.putIfAbsent(word(month.getDisplayName(style, locale)), month.getValue());
        }
        for (DayOfWeek day : DayOfWeek.values()) {
          WEEKDAYS.add(word(day.getDisplayName(style, locale)));
        }
      }
    }
  }

  /**
   * What a cell may mean.
   *
   * @param days the epoch day under each order of day, month and year that gives a valid date
   * @param period what the spelling names: a day, or a longer period by its first day
   */
  record Readings(Map<DateOrder, Integer> days, Period period) {
    /** The same day under every order. */
    static Readings of(int day, Period period) {
      return new Readings(Maps.toMap(List.of(DateOrder.values()), order -> day), period);
    }
  }

  private Dates() {}

  private static String word(String name) {
    return name.toLowerCase(Locale.ROOT).replace(".", "");
  }

  static boolean isWeekday(String cell) {
    return WEEKDAYS.contains(word(cell));
  }

  static Optional<Integer> month(String cell) {
    return Optional.ofNullable(MONTHS.get(word(cell)));
  }

  /** Leaves out bare numbers, which are dates only in a column that says so. */
  static boolean isDate(String cell) {
    return read(withoutTime(cell), false).isPresent();
  }

  /** The date as written, ignoring any time and zone. It runs on every row, so it must be quick. */
  static String withoutTime(String cell) {
    int colon = cell.indexOf(':');
    if (colon < 0) {
      return cell;
    }
    int start = colon;
    while (start > 0 && colon - start < 2 && Character.isDigit(cell.charAt(start - 1))) {
      start--;
    }
    if (start == 0) {
      return cell.substring(cell.indexOf(' ') + 1).replaceFirst("(?i)^[ap]m ", "");
    }
    String date = cell.substring(0, start - 1);
    if (Character.isLetter(date.isEmpty() ? '0' : date.charAt(0))) {
      Matcher year = YEAR_AT_END.matcher(cell);
      return year.matches() ? date + " " + year.group(1) : date;
    }
    return date;
  }

  /** With {@code bare}, also 20240301, 202403, 2024, a spreadsheet's serial and Unix time. */
  static Optional<Readings> read(String text, boolean bare) {
    if (!SHAPE.matcher(text).matches()) {
      return Optional.empty();
    }
    List<String> numbers = new ArrayList<>();
    List<String> words = new ArrayList<>();
    for (String token :
        TOKEN.matcher(word(text.replace('.', ' '))).results().map(MatchResult::group).toList()) {
      if (Character.isDigit(token.charAt(0))) {
        numbers.add(token);
      } else if (MONTHS.containsKey(token)
          || !(WEEKDAYS.contains(token) || FILLERS.contains(token))) {
        words.add(token);
      }
    }
    try {
      if (!words.isEmpty()) {
        // "mar" is also Tuesday in French and Spanish; a weekday comes before the month.
        boolean fits = words.size() == 1 || (words.size() == 2 && WEEKDAYS.contains(words.get(0)));
        return fits ? withWord(words.get(words.size() - 1), numbers) : Optional.empty();
      }
      return switch (numbers.size()) {
        case 1 -> bare ? bare(numbers.get(0)) : Optional.empty();
        case 2 ->
            bare || !Quantities.isNumber(text)
                ? yearAndPart(numbers, Period.MONTH)
                : Optional.empty();
        case 3 -> threeNumbers(numbers);
        default -> Optional.empty();
      };
    } catch (DateTimeException | NumberFormatException noSuchDate) {
      return Optional.empty();
    }
  }

  private static Optional<Readings> withWord(String word, List<String> numbers) {
    Integer month = MONTHS.get(word);
    if (month == null) {
      boolean week = WEEK_WORDS.contains(word);
      return numbers.size() == 2 && (week || word.equals("q"))
          ? yearAndPart(numbers, week ? Period.WEEK : Period.QUARTER)
          : Optional.empty();
    }
    if (numbers.size() == 1) {
      return certain(LocalDate.of(year(numbers.get(0)), month, 1), Period.MONTH);
    }
    if (numbers.size() != 2) {
      return Optional.empty();
    }
    int year = numbers.get(0).length() == 4 ? 0 : 1;
    return certain(
        LocalDate.of(year(numbers.get(year)), month, Integer.parseInt(numbers.get(1 - year))),
        Period.DAY);
  }

  private static Optional<Readings> yearAndPart(List<String> numbers, Period period) {
    int at = numbers.get(0).length() == 4 ? 0 : 1;
    if (numbers.get(at).length() != 4) {
      return Optional.empty();
    }
    int year = year(numbers.get(at));
    int part = Integer.parseInt(numbers.get(1 - at));
    return certain(
        period == Period.WEEK
            ? LocalDate.of(year, 1, 4)
                .with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, part)
                .with(DayOfWeek.MONDAY)
            : LocalDate.of(year, period == Period.QUARTER ? 3 * part - 2 : part, 1),
        period);
  }

  private static Optional<Readings> threeNumbers(List<String> numbers) {
    if (numbers.get(0).length() == 4) {
      return certain(date(numbers, 0, 1, 2), Period.DAY);
    }
    Map<DateOrder, Integer> days = new EnumMap<>(DateOrder.class);
    for (DateOrder order : DateOrder.values()) {
      String letters = order.name();
      try {
        LocalDate date =
            date(numbers, letters.indexOf('Y'), letters.indexOf('M'), letters.indexOf('D'));
        days.put(order, (int) date.toEpochDay());
      } catch (DateTimeException notInThisOrder) {
        // Another order may fit.
      }
    }
    return Optional.of(new Readings(days, Period.DAY)).filter(any -> !days.isEmpty());
  }

  private static Optional<Readings> bare(String digits) {
    long number = Long.parseLong(digits);
    return switch (digits.length()) {
      case 4 -> certain(LocalDate.of(year(digits), 1, 1), Period.YEAR);
      case 5 ->
          number < 20_000 || number > 80_000
              ? Optional.empty()
              : certain(Rows.SERIAL_ZERO.plusDays(number), Period.DAY);
      case 6 -> yearAndPart(List.of(digits.substring(0, 4), digits.substring(4)), Period.MONTH);
      case 8 ->
          threeNumbers(
              List.of(digits.substring(0, 4), digits.substring(4, 6), digits.substring(6)));
      default -> Optional.empty();
    };
  }

  /**
   * A serial with a time, or Unix time in seconds or milliseconds, as a whole serial. Other text
   * stays.
   */
  static String wholeSerial(String cell) {
    if (cell.length() > 6
        && ".,".indexOf(cell.charAt(5)) >= 0
        && StringUtils.isNumeric(cell.substring(0, 5))) {
      return cell.substring(0, 5);
    }
    if ((cell.length() == 10 || cell.length() == 13) && StringUtils.isNumeric(cell)) {
      return String.valueOf(
          Long.parseLong(cell, 0, 10, 10) / 86_400 - Rows.SERIAL_ZERO.toEpochDay());
    }
    return cell;
  }

  private static LocalDate date(List<String> numbers, int year, int month, int day) {
    if (numbers.get(month).length() > 2 || numbers.get(day).length() > 2) {
      throw new DateTimeException("too many digits");
    }
    return LocalDate.of(
        year(numbers.get(year)),
        Integer.parseInt(numbers.get(month)),
        Integer.parseInt(numbers.get(day)));
  }

  private static int year(String digits) {
    int year = Integer.parseInt(digits);
    if (digits.length() == 2) {
      return year + (year < 60 ? 2000 : 1900);
    }
    if (digits.length() != 4 || year < 1899 || year > 2150) {
      throw new DateTimeException("no year");
    }
    return year;
  }

  private static Optional<Readings> certain(LocalDate date, Period period) {
    return Optional.of(Readings.of((int) date.toEpochDay(), period));
  }
}
