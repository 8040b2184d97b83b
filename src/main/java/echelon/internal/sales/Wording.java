package echelon.internal.sales;

import echelon.internal.io.Names;

/**
 * How messages write a field of {@link SalesQuery}, so that their advice reads as the user would
 * type it.
 */
@FunctionalInterface
public interface Wording {
  /** As in a scenario file. */
  Wording FIELDS =
      (field, value) -> {
        String[] pair = value.split("=", 2);
        String json =
            field.equals("where")
                ? "{" + Names.quote(pair[0]) + ": " + Names.quote(pair[1]) + "}"
                : value.matches("true|[0-9.]+") ? value : Names.quote(value);
        return Names.quote(field) + ": " + json;
      };

  /** The value of {@code where} is {@code COLUMN=VALUE}. */
  String of(String field, String value);
}
