package echelon.internal.benchmark;

/**
 * A firm's base-stock level for one supplier.
 *
 * @param weekday on which it holds; empty for every period
 * @param on the observation that is ordered up to the level
 * @param local the level less those of the firms that it covers
 */
public record OrderLevel(
    String firm, String from, String weekday, int level, String on, int local) {}
