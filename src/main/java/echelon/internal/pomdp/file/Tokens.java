package echelon.internal.pomdp.file;

import echelon.core.BadInputException;
import echelon.internal.io.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words, colons and numbers of a POMDP file, read one at a time, each with its line. */
final class Tokens {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?+([0-9]++\\.?+[0-9]*+|\\.[0-9]++)([eE][-+]?+[0-9]++)?+");
  private static final Set<String> KEYWORDS =
      Set.of("discount", "values", "states", "actions", "observations", "start", "t", "o", "r");
  private static final int MAX_LENGTH = 500;
  private static final double MAX_SIZE = 1e100;

  final ResourceBudget budget = new ResourceBudget(this);
  private final String file;
  private final String text;
  private final List<Token> ahead = new ArrayList<>();
  private int at;
  private int line = 1;
  private int lastLine = 1;

  /** The text is empty at the end of the file. */
  private record Token(String text, int line) {}

  Tokens(String file, String text) {
    this.file = file;
    this.text = text;
  }

  String peek() {
    return peek(0);
  }

  String peek(int skipped) {
    while (ahead.size() <= skipped) {
      ahead.add(scan());
    }
    return ahead.get(skipped).text();
  }

  String next() {
    String token = peek();
    int itsLine = ahead.remove(0).line();
    lastLine = token.isEmpty() ? lastLine : itsLine;
    return token;
  }

  /** Takes the next token if it is this word, in any letter case. */
  boolean take(String word) {
    boolean found = peek().equalsIgnoreCase(word);
    if (found) {
      next();
    }
    return found;
  }

  void expect(String word, String where) {
    if (!take(word)) {
      throw unexpected("\"" + word + "\" " + where);
    }
  }

  /** Whether the file ends or a new statement starts after skipping this many tokens. */
  boolean atStatement(int skipped) {
    String word = peek(skipped).toLowerCase(Locale.ROOT);
    return word.isEmpty()
        || peek(skipped + 1).equals(":")
        || (word.equals("start") && peek(skipped + 2).equals(":") && !isKeyword(peek(skipped + 1)));
  }

  static boolean isKeyword(String token) {
    return KEYWORDS.contains(token.toLowerCase(Locale.ROOT));
  }

  static boolean isNumber(String token) {
    return NUMBER.matcher(token).matches();
  }

  /** A token of digits as a number, capped at the largest long; -1 for any other token. */
  static long whole(String token) {
    if (token.isEmpty() || !token.chars().allMatch(c -> c >= '0' && c <= '9')) {
      return -1;
    }
    return token.length() > 18 ? Long.MAX_VALUE : Long.parseLong(token);
  }

  /** As in pomdp-solve, "- 1" is one number and "1-2" is two. */
  double number(String what) {
    if ((peek().equals("-") || peek().equals("+")) && peek(1).matches("[0-9.].*")) {
      ahead.set(1, new Token(peek() + peek(1), ahead.get(1).line()));
      ahead.remove(0);
    }
    Matcher first = NUMBER.matcher(peek());
    if (first.lookingAt()
        && first.end() < peek().length()
        && "+-".indexOf(peek().charAt(first.end())) >= 0) {
      Token joined = ahead.get(0);
      ahead.set(0, new Token(first.group(), joined.line()));
      ahead.add(1, new Token(joined.text().substring(first.end()), joined.line()));
    }
    if (!isNumber(peek())) {
      throw unexpected(what);
    }
    String token = next();
    double number = Double.parseDouble(token);
    if (Math.abs(number) > MAX_SIZE) {
      throw error(Names.quote(token) + " is too large a number");
    }
    return number;
  }

  double probability(String what) {
    double number = number(what);
    if (number < 0 || number > 1 + Distributions.TOLERANCE) {
      throw error("a probability must be from 0 to 1, not " + number);
    }
    return number;
  }

  /** The line of the last token taken. */
  int line() {
    return lastLine;
  }

  BadInputException unexpected(String expected) {
    String found = next();
    return error(
        "expected %s, but found %s"
            .formatted(expected, found.isEmpty() ? "the end of the file" : Names.quote(found)));
  }

  BadInputException error(String message) {
    return error(lastLine, message);
  }

  BadInputException error(int atLine, String message) {
    return new BadInputException(file + ":" + atLine + ": " + message);
  }

  private Token scan() {
    boolean comment = false;
    for (; at < text.length(); at++) {
      char c = text.charAt(at);
      comment = c == '#' || (comment && c != '\n');
      line += c == '\n' ? 1 : 0;
      if (!comment && !isSpace(c)) {
        break;
      }
    }
    int start = at;
    while (at < text.length() && !endsWord(text.charAt(at))) {
      at++;
    }
    at += at == start && at < text.length() ? 1 : 0;
    if (at - start > MAX_LENGTH) {
      throw error(line, "a word of more than " + MAX_LENGTH + " characters; is this a POMDP file?");
    }
    return new Token(text.substring(start, at), line);
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  private static boolean endsWord(char c) {
    return c == ':' || c == '#' || c == '*' || isSpace(c);
  }
}
