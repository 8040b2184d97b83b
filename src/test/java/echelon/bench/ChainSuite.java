package echelon.bench;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import echelon.internal.json.Node;
import echelon.internal.random.RandomStream;
import org.hipparchus.special.Beta;

/**
 * Random factory-retailer chains under the team reward, from corner shops to wholesalers. A chain
 * is a function of its draw and its number.
 */
public final class ChainSuite {
  private static final int MAX_ORDER = 2000;

  private final RandomStream random;
  private final double mean;
  private final double sd;

  /** What one unit costs to make. */
  private final double cost;

  private ChainSuite(long seed) {
    random = new RandomStream(seed);
    mean = logUniform(0.3, 500);
    // From Poisson up to a standard deviation of 1.5 times the mean beyond it.
    double lumpiness = random.nextInt(4) == 0 ? 0 : logUniform(0.1, 1.5);
    sd = Math.sqrt(mean + lumpiness * lumpiness * mean * mean);
    cost = logUniform(0.02, 3000);
  }

  /** The scenario file of one chain. */
  public static Node chain(long draw, int number) {
    String name = "chain " + draw + "/" + number;
    return Node.parse(name, new ChainSuite(RandomStream.derive(draw, number)).json().toString());
  }

  private double logUniform(double from, double to) {
    return from * StrictMath.pow(to / from, random.nextDouble());
  }

  private JsonObject json() {
    double price = cost * logUniform(1.2, 5);
    JsonObject retailer = firm(price, price * logUniform(0.05, 3));
    JsonObject factory = firm((cost + price) / 2, cost * logUniform(0.05, 2));
    factory.addProperty("unitCost", cost);
    int leadTimes = retailer.get("leadTime").getAsInt() + factory.get("leadTime").getAsInt();
    JsonObject json = new JsonObject();
    json.addProperty("model", "factory-retailer");
    json.addProperty("days", leadTimes + Math.round(logUniform(20, 365)));
    json.add("demand", demand());
    json.addProperty("reward", "team");
    json.addProperty("quickSearch", true);
    json.add("retailer", retailer);
    json.add("factory", factory);
    return json;
  }

  private JsonObject firm(double price, double stockoutCost) {
    int leadTime = random.nextInt(11);
    double needed = (leadTime + 1) * mean + 2 * sd * Math.sqrt(leadTime + 1);
    long capacity = Math.round(1 + needed * logUniform(1, 10));
    JsonObject firm = new JsonObject();
    firm.addProperty("price", price);
    firm.addProperty("holdingCost", cost * logUniform(0.001, 0.05));
    firm.addProperty("stockoutCost", stockoutCost);
    firm.addProperty("overflowCost", cost * logUniform(0.1, 2));
    firm.addProperty("capacity", capacity);
    firm.addProperty("initialStock", Math.round(needed * random.nextDouble()));
    firm.addProperty(
        "maxOrder", Math.min(MAX_ORDER, Math.round(1 + (mean + sd) * logUniform(1, 6))));
    firm.addProperty("leadTime", leadTime);
    return firm;
  }

  /** The negative binomial of this mean and spread, which in the limit is Poisson. */
  private JsonObject demand() {
    JsonObject json = new JsonObject();
    double share = mean / (sd * sd);
    if (share > 1 - 1e-9) {
      json.addProperty("kind", "poisson");
      json.addProperty("mean", mean);
      return json;
    }
    JsonArray probabilities = new JsonArray();
    for (double below = 0; below < 1 - 1e-7; ) {
      double upTo =
          Beta.regularizedBeta(share, mean * share / (1 - share), probabilities.size() + 1.0);
      probabilities.add(Math.max(0, upTo - below));
      below = upTo;
    }
    json.addProperty("kind", "table");
    json.add("probabilities", probabilities);
    return json;
  }
}
