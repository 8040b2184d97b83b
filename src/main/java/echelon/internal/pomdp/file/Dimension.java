package echelon.internal.pomdp.file;

import echelon.internal.io.Names;
import echelon.internal.pomdp.Labels;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The states, actions or observations of a file being read, looked up by name or number. */
final class Dimension {
  /** The index of a wildcard. */
  static final int ANY = -1;

  private static final int MAX_COUNT = 1_000_000;

  private final Tokens tokens;
  private final String noun;
  private final Map<String, Integer> byName = new LinkedHashMap<>();
  private final Map<String, Integer> byLowerCase = new HashMap<>();
  final Labels labels;

  /** Reads a count or a list of names. */
  Dimension(Tokens tokens, String noun) {
    this.tokens = tokens;
    this.noun = noun;
    if (tokens.atStatement(0)) {
      throw tokens.error("expected the number of " + noun + "s, or their names");
    }
    if (Tokens.isNumber(tokens.peek()) && tokens.atStatement(1)) {
      String count = tokens.next();
      labels = Labels.numbered(within(Tokens.whole(count), count));
      return;
    }
    while (!tokens.atStatement(0)) {
      declare(tokens.next());
    }
    labels = Labels.named(List.copyOf(byName.keySet()));
  }

  private int within(long count, String shown) {
    if (count < 1 || count > MAX_COUNT) {
      throw tokens.error(
          "the number of " + noun + "s must be from 1 to " + MAX_COUNT + ", not " + shown);
    }
    return (int) count;
  }

  private void declare(String name) {
    int index = within(byName.size() + 1L, "more") - 1;
    // A numeric name would be mistaken for an index, so it must equal its own index.
    if (name.equals("*")
        || name.equals(":")
        || (Tokens.isNumber(name) && Tokens.whole(name) != index)) {
      throw tokens.error(Names.quote(name) + " cannot be the name of a " + noun);
    }
    if (byName.put(name, index) != null) {
      throw tokens.error("two " + noun + "s are called " + Names.quote(name));
    }
    byLowerCase.merge(name.toLowerCase(Locale.ROOT), index, (first, second) -> ANY);
  }

  int count() {
    return labels.count();
  }

  /** Reads a name, a number or a wildcard. */
  int read() {
    if (tokens.peek().isEmpty() || tokens.peek().equals(":")) {
      throw tokens.unexpected("a name, a number or * for the " + noun);
    }
    String token = tokens.next();
    if (token.equals("*")) {
      return ANY;
    }
    long index = Tokens.whole(token);
    if (index < 0) {
      index =
          byName.getOrDefault(token, byLowerCase.getOrDefault(token.toLowerCase(Locale.ROOT), ANY));
    }
    if (index < 0 || index >= count()) {
      throw tokens.error("unknown " + noun + " " + Names.quote(token) + "; " + hint(token));
    }
    return (int) index;
  }

  private String hint(String token) {
    String hint = Names.hint(token, labels.names());
    return labels.names().isEmpty() || hint.length() > 200
        ? "there are " + count() + ", numbered from 0"
        : hint;
  }
}
