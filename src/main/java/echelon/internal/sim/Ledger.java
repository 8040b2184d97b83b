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

/** Lays out a step's info: figures of the whole chain, and the same few for each firm. */
public final class Ledger {
  private final List<String> firms;
  private final List<TraceLayout.Column> columns = new ArrayList<>();
  private final Map<String, int[]> byFigure = new HashMap<>();
  private int firstOfFirms;

  public Ledger(List<String> firms) {
    this.firms = firms;
  }

  /** A name such as {@code retailerStock}. */
  public static String camelCase(String firm, String figure) {
    return firm + StringUtils.capitalize(figure);
  }

  /** Returns the new entry's position. */
  public int add(String key) {
    columns.add(TraceLayout.Column.of(key, key));
    return columns.size() - 1;
  }

  /** Adds these figures firm by firm, under the keys made from a firm's and a figure's name. */
  public void addForEachFirm(BinaryOperator<String> key, String... figures) {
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

  /** Each firm's position of a figure. */
  public int[] positions(String figure) {
    return Objects.requireNonNull(byFigure.get(figure));
  }

  /** A figure's keys, for at most so many firms. */
  public List<String> keys(String figure, int most) {
    return Arrays.stream(positions(figure))
        .limit(most)
        .mapToObj(at -> columns.get(at).key())
        .toList();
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
