package echelon.testing;

import echelon.internal.random.RandomStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.function.IntBinaryOperator;
import org.hipparchus.distribution.discrete.PoissonDistribution;

/** Made-up daily sales from Monday 1 January 2024, and scenarios that play them in order. */
public final class Histories {
  public static final LocalDate FIRST = LocalDate.of(2024, 1, 1);

  /** A figure that leaves its row out. */
  public static final int ABSENT = -1;

  private Histories() {}

  /** Each item has a promotion on about one day in eight. */
  public static boolean promoted(int item, int day) {
    return Math.floorMod(RandomStream.derive(item, day), 8) == 0;
  }

  /**
   * Poisson sales that grow with the item's number, drift, follow the weekday, treble in a
   * promotion and halve after it.
   */
  public static int usual(int item, int day) {
    double level =
        8
            * (1 + item * item)
            * Math.exp(0.5 * Math.sin(day / 25.0 + item))
            * (day % 7 == 5 ? 1.8 : 1);
    double mean = level * (promoted(item, day) ? 3 : promoted(item, day - 1) ? 0.5 : 1);
    return new PoissonDistribution(mean)
        .inverseCumulativeProbability(
            new RandomStream(RandomStream.derive(1000L + item, day)).nextDouble());
  }

  /** Writes sales.csv, with the columns date, item, units and promotion. */
  public static Path sales(Path folder, int items, int days, IntBinaryOperator units)
      throws IOException {
    StringBuilder text = new StringBuilder("date,item,units,promotion\n");
    for (int day = 0; day < days; day++) {
      for (int item = 0; item < items; item++) {
        if (units.applyAsInt(item, day) != ABSENT) {
          text.append(
              "%s,%s,%s,%s\n"
                  .formatted(
                      FIRST.plusDays(day),
                      item,
                      units.applyAsInt(item, day),
                      promoted(item, day) ? 1 : 0));
        }
      }
    }
    return Files.writeString(Files.createDirectories(folder).resolve("sales.csv"), text);
  }

  private static String demand(String more) {
    return "{'kind': 'csv', 'file': 'sales.csv', 'fit': 'history', 'holdOut': 0.2, 'known':"
        + " 'promotion'"
        + more
        + "}";
  }

  private static Path scenario(Path folder, String fields) throws IOException {
    return Files.writeString(
        folder.resolve("scenario.json"),
        ("{'model': 'network', 'agents': 'gradient', " + fields + "}").replace('\'', '"'));
  }

  /** One shop for each item, with backlog and a lead time of 2. */
  public static Path catalogue(Path folder, int items, int days, IntBinaryOperator units)
      throws IOException {
    sales(folder, items, days, units);
    return scenario(
        folder,
        "'each': ['item'], 'links': [{'to': 'shop', 'leadTime': 2}], 'firms': [{'name': 'shop',"
            + " 'holdingCost': 1, 'shortageCost': 9, 'demand': "
            + demand("")
            + "}]");
  }

  /**
   * A warehouse that is told the demand of two stores, a and b, which sell items 0 and 1 at a
   * price.
   */
  public static Path warehouse(Path folder, int days, IntBinaryOperator units) throws IOException {
    sales(folder, 2, days, units);
    String store =
        ", {'name': '%s', 'holdingCost': 1, 'price': 5, 'shortageCost': 4, 'shortage': '%s',"
            + " 'demand': %s}";
    return scenario(
        folder,
        "'firms': [{'name': 'warehouse', 'holdingCost': 0.4}"
            + store.formatted("a", "lost", demand(", 'where': {'item': 0}"))
            + store.formatted("b", "backlog", demand(", 'where': {'item': 1}"))
            + "], 'links': [{'to': 'warehouse', 'leadTime': 2, 'unitCost': 2}, {'from':"
            + " 'warehouse', 'to': 'a', 'leadTime': 1}, {'from': 'warehouse', 'to': 'b',"
            + " 'leadTime': 1}], 'channels': [{'from': 'a', 'to': 'warehouse', 'about': 'demand'},"
            + " {'from': 'b', 'to': 'warehouse', 'about': 'demand'}]");
  }
}
