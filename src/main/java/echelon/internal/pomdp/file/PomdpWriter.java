package echelon.internal.pomdp.file;

import echelon.internal.pomdp.Labels;
import echelon.internal.pomdp.PomdpTables;
import echelon.internal.pomdp.SparseRow;
import java.math.BigDecimal;
import java.util.List;

/** Writes Cassandra's POMDP file format, in the plain forms that every solver reads. */
public final class PomdpWriter {
  private PomdpWriter() {}

  /** Reading the text gives the same tables. */
  public static String print(PomdpTables tables, List<String> comments) {
    StringBuilder text = new StringBuilder();
    comments.forEach(comment -> text.append("# ").append(comment).append('\n'));
    text.append("discount: ").append(number(tables.discount()));
    text.append("\nvalues: ").append(tables.isCost() ? "cost" : "reward");
    text.append("\nstates: ").append(declaration(tables.states()));
    text.append("\nactions: ").append(declaration(tables.actions()));
    if (!tables.isMdp()) {
      text.append("\nobservations: ").append(declaration(tables.observations()));
    }
    text.append("\nstart:");
    appendDense(text, tables.start(), tables.states().count());
    appendRows(text, "T", tables, tables.transitions(), tables.states());
    if (!tables.isMdp()) {
      appendRows(text, "O", tables, tables.sensing(), tables.observations());
    }
    for (int row = 0; row < tables.rewards().size(); row++) {
      double reward = tables.rewards().get(row);
      if (reward != 0) {
        text.append(opening("R", tables, row)).append(tables.isMdp() ? " : * " : " : * : * ");
        text.append(number(tables.isCost() ? -reward : reward)).append('\n');
      }
    }
    return text.toString();
  }

  private static String declaration(Labels labels) {
    return labels.names().isEmpty() ? "" + labels.count() : String.join(" ", labels.names());
  }

  private static String opening(String letter, PomdpTables tables, int row) {
    Labels states = tables.states();
    String action = tables.actions().name(row / states.count());
    return letter + ": " + action + " : " + states.name(row % states.count());
  }

  private static void appendRows(
      StringBuilder text, String letter, PomdpTables tables, List<SparseRow> rows, Labels columns) {
    text.append('\n');
    for (int index = 0; index < rows.size(); index++) {
      SparseRow row = rows.get(index);
      String opening = opening(letter, tables, index);
      if (row.columns().length > Math.max(2, columns.count() / 8)) {
        appendDense(text.append(opening).append('\n'), row, columns.count());
        continue;
      }
      for (int i = 0; i < row.columns().length; i++) {
        text.append(opening).append(" : ").append(columns.name(row.columns()[i]));
        text.append(' ').append(number(row.values()[i])).append('\n');
      }
    }
  }

  private static void appendDense(StringBuilder text, SparseRow row, int count) {
    for (int column = 0, i = 0; column < count; column++) {
      boolean listed = i < row.columns().length && row.columns()[i] == column;
      text.append(' ').append(number(listed ? row.values()[i++] : 0));
    }
    text.append('\n');
  }

  /** Cassandra's own grammar has no exponents. */
  private static String number(double value) {
    String plain = BigDecimal.valueOf(value).toPlainString();
    return plain.contains(".") ? plain : plain + ".0";
  }
}
