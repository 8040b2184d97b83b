package echelon.internal.io;

import com.google.errorprone.annotations.FormatMethod;
import com.google.gson.JsonPrimitive;
import echelon.core.BadInputException;
import echelon.spi.InvalidFieldException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;

/** Matches names as people type them, and suggests the one they meant. */
public final class Names {
  private static final int LONGEST_QUOTE = 60;

  private Names() {}

  /** {@code ORDER_UP_TO} as users write it: {@code order-up-to}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Formats numbers the same in every locale. */
  @FormatMethod
  public static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  /** Such as "1 row" or "1,200 rows". */
  public static String count(long count, String noun) {
    return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** Such as "a and 2 more", for the first of {@code count} things. */
  public static String andMore(String first, int count) {
    return count > 1 ? first + " and " + (count - 1) + " more" : first;
  }

  /** A named number, if it was given. One outside the bounds is refused. */
  public static <T extends Number> Optional<T> within(
      String name, @Nullable T value, long min, long max) {
    if (value != null
        && !(value.doubleValue() >= (double) min && value.doubleValue() <= (double) max)) {
      throw new BadInputException(name + " must be from " + min + " to " + max + ", not " + value);
    }
    return Optional.ofNullable(value);
  }

  /** The known name that {@code typed} spells, whatever its letter case and outer spaces. */
  public static Optional<String> match(String typed, Collection<String> known) {
    return known.stream().filter(typed.strip()::equalsIgnoreCase).findFirst();
  }

  /** Like {@link #match}, but a miss is refused with the {@code complaint}, the name and a hint. */
  public static String require(String typed, Collection<String> known, String complaint) {
    return match(typed, known)
        .orElseThrow(
            () ->
                new BadInputException(complaint + " " + quote(typed) + "; " + hint(typed, known)));
  }

  /** The message about a name that is not among the known ones. */
  public static String unknown(String noun, String typed, Collection<String> known) {
    return "unknown " + noun + " " + quote(typed) + "; " + hint(typed, known);
  }

  /** The end of a message about an unknown name: a near miss, or else all the choices. */
  public static String hint(String typed, Collection<String> known) {
    return nearMiss(typed, known)
        .map(name -> "did you mean \"" + name + "\"?")
        .orElseGet(() -> "choose from " + String.join(", ", known));
  }

  /** The known name of which {@code typed} looks like a misspelling. */
  public static Optional<String> nearMiss(String typed, Collection<String> known) {
    LevenshteinDistance distance = new LevenshteinDistance(Math.min(3, 1 + typed.length() / 4));
    String lower = typed.toLowerCase(Locale.ROOT);
    Function<String, Integer> edits = name -> distance.apply(lower, name.toLowerCase(Locale.ROOT));
    return known.stream().filter(name -> edits.apply(name) >= 0).min(Comparator.comparing(edits));
  }

  /**
   * Refuses an agent's name that could not also serve as a file name, an option's value and a
   * column heading.
   */
  public static void requireAgentName(String name) {
    if (!isAgentName(name)) {
      throw new InvalidFieldException(
          "name", "must be a letter and up to 39 more letters, digits, - or _");
    }
    if (List.of("total", "method", "value").contains(name)) {
      throw new InvalidFieldException(
          "name", "cannot be \"" + name + "\", which reports use themselves");
    }
  }

  public static boolean isAgentName(String name) {
    return name.matches("\\p{L}[\\p{L}\\p{N}_-]{0,39}");
  }

  /** A user's text in quotes, on one line and of a bounded length. */
  public static String quote(String text) {
    return shorten(new JsonPrimitive(text).toString());
  }

  public static String shorten(String text) {
    return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
  }
}
