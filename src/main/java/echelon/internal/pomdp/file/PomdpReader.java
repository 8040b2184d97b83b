package echelon.internal.pomdp.file;

import echelon.internal.io.TextFiles;
import echelon.internal.pomdp.PomdpTables;
import echelon.internal.pomdp.SparseRow;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads Cassandra's POMDP file format. docs/pomdp.md lists its forms. */
public final class PomdpReader {
  private static final int MAX_MEGABYTES = 200;
  private static final List<String> REQUIRED = List.of("values", "states", "actions");

  /** The memory for one action and state: two rows, a reward and the solver's copies. */
  private static final int BYTES_PER_ROW = 250;

  private final Tokens tokens;
  private final Set<String> seen = new HashSet<>();
  private final Map<String, Dimension> dimensions = new HashMap<>();
  private double discount = Double.NaN;
  private boolean isCost;
  private boolean inPreamble = true;
  private @Nullable SparseRow start;

  private PomdpReader(String name, String text) {
    tokens = new Tokens(name, text);
  }

  /** Whether a file's name says that it is a POMDP. */
  public static boolean accepts(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".pomdp");
  }

  /** The discount is NaN if the file gives none. */
  public static PomdpTables read(Path file) {
    return parse(file.toString(), TextFiles.readAnyCodePage(file, MAX_MEGABYTES));
  }

  /** {@code name} stands for the file in error messages. */
  public static PomdpTables parse(String name, String text) {
    return new PomdpReader(name, text).tables();
  }

  private PomdpTables tables() {
    while (!tokens.peek().isEmpty() && !tokens.peek().matches("(?i)[tor]")) {
      readDeclaration(keyword("a line such as \"states:\" or \"T:\""));
    }
    for (String word : REQUIRED) {
      if (!seen.contains(word)) {
        tokens.next();
        throw tokens.error("\"" + word + ":\" must come before any T, O or R line");
      }
    }
    inPreamble = false;
    Dimension states = dimension("states");
    Dimension actions = dimension("actions");
    boolean isMdp = !dimensions.containsKey("observations");
    Dimension observations = isMdp ? states : dimension("observations");
    tokens.budget.keep((double) BYTES_PER_ROW * states.count() * actions.count(), tokens.line());
    Distributions moves = new Distributions(tokens, "T", actions, states, states);
    Distributions signals = new Distributions(tokens, "O", actions, states, observations);
    Rewards rewards = new Rewards(tokens, actions, states, observations);
    while (!tokens.peek().isEmpty()) {
      String word = keyword("T:, O:, R: or start:");
      switch (word) {
        case "t" -> moves.read();
        case "o" -> {
          if (isMdp) {
            throw tokens.error("\"observations:\" must come before any T, O or R line");
          }
          signals.read();
        }
        case "r" -> {
          if (isMdp) {
            rewards.readWithoutObservations();
          } else {
            rewards.read();
          }
        }
        default -> readDeclaration(word);
      }
    }
    SparseRow opening = start != null ? start : evenOver(states.count(), state -> true);
    List<SparseRow> transitions = moves.resolve(opening);
    if (isMdp) {
      signals.addIdentity();
    }
    List<SparseRow> sensing = signals.resolve(opening);
    return new PomdpTables(
        discount,
        isCost,
        isMdp,
        states.labels,
        actions.labels,
        observations.labels,
        opening,
        transitions,
        sensing,
        rewards.resolve(transitions, sensing).map(r -> isCost ? 0 - r : r).boxed().toList());
  }

  private Dimension dimension(String keyword) {
    Dimension dimension = dimensions.get(keyword);
    if (dimension == null) {
      throw tokens.error("start must come after the states");
    }
    return dimension;
  }

  /** Reads a statement's first word and, unless that is {@code start}, its colon. */
  private String keyword(String expected) {
    if (!Tokens.isKeyword(tokens.peek())) {
      throw tokens.unexpected(expected);
    }
    String word = tokens.next().toLowerCase(Locale.ROOT);
    seen.add(word);
    if (!word.equals("start")) {
      tokens.expect(":", "after " + word);
    }
    return word;
  }

  /** A repeated declaration overrides the earlier one. */
  private void readDeclaration(String word) {
    switch (word) {
      case "discount" -> {
        discount = tokens.number("the discount");
        if (discount < 0 || discount > 1) {
          throw tokens.error("the discount must be from 0 to 1, not " + discount);
        }
      }
      case "values" -> {
        isCost = tokens.take("cost") || tokens.take("costs");
        if (!isCost && !tokens.take("reward") && !tokens.take("rewards")) {
          throw tokens.unexpected("reward or cost");
        }
      }
      case "start" -> readStart();
      default -> readDimension(word);
    }
  }

  private void readDimension(String word) {
    Dimension read = new Dimension(tokens, word.substring(0, word.length() - 1));
    Dimension earlier = dimensions.put(word, read);
    boolean inUse = !inPreamble || (word.equals("states") && start != null);
    if (inUse && (earlier == null || !earlier.labels.equals(read.labels))) {
      throw tokens.error("the " + word + " cannot change once other lines have used them");
    }
  }

  private void readStart() {
    Dimension states = dimension("states");
    boolean excluded = tokens.take("exclude");
    boolean listed = excluded || tokens.take("include");
    tokens.expect(":", "after start");
    if (!listed && !states.labels.names().contains(tokens.peek()) && tokens.take("uniform")) {
      start = null;
      return;
    }
    if (!listed && startsVector(states)) {
      SparseRow row = Distributions.readNumbers(tokens, states.count());
      start = Distributions.normalised(row, "start", tokens, tokens.line());
      return;
    }
    BitSet named = new BitSet();
    do {
      int state = states.read();
      named.set(Math.max(0, state), state == Dimension.ANY ? states.count() : state + 1);
    } while (!tokens.atStatement(0));
    start = evenOver(states.count(), state -> named.get(state) != excluded);
    if (start.columns().length == 0) {
      throw tokens.error("start excludes every state");
    }
  }

  /** Whether "start:" is followed by probabilities. A single integer names a state instead. */
  private boolean startsVector(Dimension states) {
    long whole = Tokens.whole(tokens.peek());
    return Tokens.isNumber(tokens.peek())
        && (whole < 0 || !tokens.atStatement(1) || (states.count() == 1 && whole == 1));
  }

  private static SparseRow evenOver(int count, IntPredicate included) {
    return SparseRow.of(
        IntStream.range(0, count).mapToDouble(i -> included.test(i) ? 1 : 0).toArray());
  }
}
