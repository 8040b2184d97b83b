package echelon.internal.sim;

import echelon.core.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import org.apache.commons.lang3.StringUtils;

/** Assigns the positions in a step's info: chain-wide figures, then the same few for each firm. */
public final class Ledger {
  private static final int MAX_CHARTED = 6;

  private List<String> firms = List.of();
  private final List<TraceLayout.Column> columns = new ArrayList<>();
  private final Map<String, int[]> byFigure = new HashMap<>();
  private int firstOfFirms;

  /** A name such as {@code retailerStock}. */
  public static String camelCase(String firm, String figure) {
    return firm + StringUtils.capitalize(figure);
  }

  /** Returns the new entry's position. */
  public int add(String key) {
    columns.add(TraceLayout.Column.of(key, key));
    return columns.size() - 1;
  }

  /** Adds these figures for every firm. {@code key} builds a key from the firm and figure names. */
  public void addForEachFirm(List<String> firms, BinaryOperator<String> key, String... figures) {
    this.firms = firms;
    firstOfFirms = columns.size();
    for (int firm = 0; firm < firms.size(); firm++) {
      String name = firms.get(firm);
      for (String figure : figures) {
        byFigure.computeIfAbsent(figure, any -> new int[firms.size()])[firm] = columns.size();
        columns.add(TraceLayout.Column.of(key.apply(name, figure), name + " " + figure));
      }
    }
  }

  /** Writes a firm's figures, in the order in which they were added. */
  public void post(Step step, int firm, double... figures) {
    System.arraycopy(figures, 0, step.info(), firstOfFirms + firm * figures.length, figures.length);
  }

  /** The position of a figure in the info, for each firm. */
  public int[] positions(String figure) {
    return Objects.requireNonNull(byFigure.get(figure));
  }

  /** The key of a figure, for each firm. */
  public List<String> keys(String figure) {
    return Arrays.stream(positions(figure)).mapToObj(at -> columns.get(at).key()).toList();
  }

  /** A figure's keys for the first few firms, which is all that a chart can show. */
  public List<String> charted(String figure) {
    return keys(figure).subList(0, Math.min(MAX_CHARTED, firms.size()));
  }

  public List<String> keys() {
    return columns.stream().map(TraceLayout.Column::key).toList();
  }

  public List<TraceLayout.Column> columns() {
    return columns;
  }

  public List<String> firms() {
    return firms;
  }
}
