package echelon.internal.models.network;

import echelon.internal.json.Node;
import echelon.internal.random.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Seeded networks as users might write them. Together they use every field. Unlike {@link
 * RandomNetworks}, most have a long run in which demand is served.
 */
public final class PlausibleNetworks {
  private final Random random;
  private final boolean priced;
  private final boolean weekly;
  private final List<String> firms = new ArrayList<>();
  private final List<String> links = new ArrayList<>();
  private final List<String> channels = new ArrayList<>();

  private PlausibleNetworks(long seed) {
    random = new Random(RandomStream.derive(seed, "plausible"));
    priced = chance(0.5);
    weekly = chance(0.15);
  }

  /** Its channels are free and follow the top level's sharing. */
  static Node draw(long seed) {
    return new PlausibleNetworks(seed).scenario();
  }

  /** The same without set-up costs, so that it has a useful gradient. */
  public static Node withoutSetUps(long seed) {
    return draw(seed)
        .rewritten(
            node -> node.field("setupCost").isPresent(),
            node -> Node.literal(node.without("setupCost").toString()));
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private String maybe(double probability, String field, Object value) {
    return chance(probability) ? ", '%s': %s".formatted(field, value) : "";
  }

  private String oneOf(String... words) {
    return "'" + words[random.nextInt(words.length)] + "'";
  }

  private Node scenario() {
    int count = 1 + random.nextInt(4);
    int[] suppliers =
        IntStream.range(0, count).map(firm -> firm == 0 ? -1 : random.nextInt(firm)).toArray();
    for (int firm = 0; firm < count; firm++) {
      int self = firm;
      boolean last = Arrays.stream(suppliers).noneMatch(supplier -> supplier == self);
      addLink(suppliers[firm], firm);
      if (chance(0.2)) {
        addLink(random.nextInt(firm + 1) - 1, firm);
      }
      String ahead = maybe(0.15, "knownAhead", random.nextInt(4));
      boolean sells = last || chance(0.15);
      addFirm(firm, sells, ahead);
      for (int above = suppliers[firm]; sells && above >= 0; above = suppliers[above]) {
        addChannel(0.85, firm, above, "'demand'");
      }
      if (firm > 0) {
        addChannel(
            0.15,
            firm,
            suppliers[firm],
            sells && !ahead.isEmpty() ? "'forecast'" : oneOf("stock", "position"));
      }
    }
    String json =
        "{'model': 'network', 'firms': %s, 'links': %s, 'channels': %s%s}"
            .formatted(firms, links, channels, maybe(0.1, "horizon", "'finite', 'periods': 20"));
    return Node.parse("drawn", json.replace('\'', '"'));
  }

  private void addChannel(double probability, int from, int to, String about) {
    if (chance(probability)) {
      channels.add(
          "{'from': 'f%s', 'to': 'f%s', 'about': %s%s}"
              .formatted(from, to, about, maybe(0.3, "delay", 1 + random.nextInt(4))));
    }
  }

  private void addLink(int from, int to) {
    links.add(
        "{'name': 'link%s', 'to': 'f%s', 'leadTime': %s"
                .formatted(links.size(), to, random.nextInt(4))
            + (from < 0
                ? maybe(
                    0.15,
                    "supply",
                    "{'kind': 'table', 'probabilities': [0.2%s, 0.8]}".formatted(", 0".repeat(39)))
                : ", 'from': 'f" + from + "'")
            + maybe(0.25, "orderDelay", 1 + random.nextInt(2))
            + maybe(priced ? 1 : 0.3, "unitCost", (from < 0 ? 1 : 4) + random.nextInt(4))
            + maybe(0.15, "setupCost", 2 + random.nextInt(30))
            + maybe(0.1, "maxOrder", 8 + random.nextInt(20))
            + "}");
  }

  private void addFirm(int firm, boolean sells, String ahead) {
    // Where goods are cheap to keep, buying them in the warm-up is most tempting.
    double holding = (1 + firm) * (chance(0.3) ? 0.01 : 0.3);
    firms.add(
        "{'name': 'f%s', 'holdingCost': %s, 'rationing': %s"
                .formatted(firm, holding, oneOf("proportional", "equal", "priority"))
            + (sells
                ? ", 'shortageCost': %s, 'demand': [%s]"
                    .formatted(2 + random.nextInt(9), demand(ahead))
                : "")
            + maybe(sells && priced ? 1 : 0, "price", 10 + random.nextInt(5))
            + maybe(sells ? 0.4 : 0.1, "shortage", "'lost'")
            + maybe(0.2, "initialStock", random.nextInt(5))
            + maybe(
                0.2, "capacity", 4 + random.nextInt(20) + ", 'overflowCost': " + random.nextInt(3))
            + maybe(0.05, "perishable", true)
            + "}");
  }

  private String demand(String ahead) {
    String first =
        weekly
            ? "{'kind': 'weekly', 'days': %s}"
                .formatted(
                    Stream.generate(
                            () ->
                                "{'kind': 'poisson', 'mean': %s}".formatted(1 + random.nextInt(6)))
                        .limit(7)
                        .toList())
            : chance(0.5)
                ? "{'kind': 'poisson', 'mean': %s}".formatted(1 + random.nextInt(5))
                : "{'kind': 'uniform', 'min': 0, 'max': %s}".formatted(2 + random.nextInt(5));
    return ahead.isEmpty() ? first : first + ", {'kind': 'poisson', 'mean': 2" + ahead + "}";
  }
}
