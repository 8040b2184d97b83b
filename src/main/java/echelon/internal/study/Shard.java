package echelon.internal.study;

import echelon.core.BadInputException;
import echelon.internal.io.Names;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Every {@code count}th run. Shard {@code count} is shard 0, so arrays may count from 0 or 1. */
public record Shard(int index, int count) {
  public static final Shard WHOLE = new Shard(0, 1);

  public static Shard parse(String text) {
    Matcher parts = Pattern.compile("(\\d{1,6})/([1-9]\\d{0,5})").matcher(text.strip());
    if (!parts.matches() || Integer.parseInt(parts.group(1)) > Integer.parseInt(parts.group(2))) {
      throw new BadInputException(
          "--shard " + Names.quote(text) + ": expected I/N with I at most N, as in 3/8");
    }
    int count = Integer.parseInt(parts.group(2));
    return new Shard(Integer.parseInt(parts.group(1)) % count, count);
  }

  public boolean holds(int run) {
    return (run + 1) % count == index;
  }
}
