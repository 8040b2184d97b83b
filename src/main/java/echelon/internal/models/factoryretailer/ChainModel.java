package echelon.internal.models.factoryretailer;

import static echelon.internal.models.factoryretailer.Dynamics.FACTORY;
import static echelon.internal.models.factoryretailer.Dynamics.RETAILER;

import echelon.internal.chance.Demand;
import echelon.internal.models.factoryretailer.Dynamics.Flow;
import echelon.internal.solve.FiniteModel;
import echelon.internal.solve.Moves;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The chain as the solvers see it. A state is both stocks and both counts of stockout days; a
 * post-decision state is the same after the shipment. Messages move no goods, so they are left out.
 */
final class ChainModel implements FiniteModel {
  private static final double MAX_STEPS = 3e10;
  private static final double MAX_BYTES = 5e8;

  private final ChainSettings settings;
  private final int counts;
  private final int factoryStocks;
  private final int retailerStocks;
  private final int shelves;
  private final Morning[] mornings;
  private final Afternoon[] afternoons;

  ChainModel(ChainSettings settings, Demand demand) {
    this.settings = settings;
    counts = counts(settings);
    factoryStocks = settings.factory().capacity() + 1;
    retailerStocks = settings.retailer().capacity() + 1;
    shelves = retailerStocks + settings.retailer().maxOrder();
    mornings = IntStream.range(0, factoryStocks).mapToObj(Morning::new).toArray(Morning[]::new);
    afternoons =
        IntStream.range(0, shelves)
            .mapToObj(shelf -> new Afternoon(shelf, demand))
            .toArray(Afternoon[]::new);
  }

  /**
   * How many values a count of stockout days takes; one, if the limit cannot end an episode early.
   */
  static int counts(ChainSettings settings) {
    return settings.maxStockoutDays().filter(limit -> limit < settings.days() - 1).orElse(0) + 1;
  }

  /** Why the scenario is too large to solve exactly, if it is. Allocates nothing. */
  static Optional<String> tooLarge(ChainSettings settings, Demand demand) {
    double counts = counts(settings);
    double factoryStocks = settings.factory().capacity() + 1.0;
    double retailerStocks = settings.retailer().capacity() + 1.0;
    double shelves = retailerStocks + settings.retailer().maxOrder();
    double states = counts * counts * factoryStocks * retailerStocks;
    double actions = (settings.retailer().maxOrder() + 1.0) * (settings.factory().maxOrder() + 1.0);
    double posts = counts * (counts + 1) * factoryStocks * shelves;
    double outcomes = posts * Math.min(retailerStocks + 1, demand.max() + 1.0);
    double steps = settings.days() * (states * actions + outcomes) + shelves * demand.max();
    double bytes =
        28 * states * settings.days() + 12 * outcomes + 64 * posts + 28 * factoryStocks * actions;
    if (steps <= MAX_STEPS && bytes <= MAX_BYTES) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "%,.0f states, %,.0f joint actions and %,d days need %.1e steps and %,.0f MB; the"
                + " limits are %.0e steps and %.0f MB",
            states,
            actions,
            settings.days(),
            steps,
            bytes / 1e6,
            MAX_STEPS,
            MAX_BYTES / 1e6));
  }

  /** What each joint action does at one factory stock. */
  private final class Morning {
    /** The post-decision state, less the part that the retailer's stock and the counts add. */
    final int[] offsets = new int[actions()];

    final double[] payments = new double[offsets.length];
    final double[] profits = new double[offsets.length];
    final double[] totals = new double[offsets.length];

    Morning(int stock) {
      Flow flow = new Flow();
      for (int action = 0; action < offsets.length; action++) {
        payments[action] =
            Dynamics.ship(settings, stock, order(action, RETAILER), order(action, FACTORY), flow);
        profits[action] = flow.profit;
        totals[action] = flow.profit - payments[action];
        offsets[action] = post(0, counted(flow), flow.stock, flow.delivered);
      }
    }
  }

  /** What demand does to one number of units on the retailer's shelf. */
  private final class Afternoon {
    /** The chance of each closing stock, from {@code lowest} up, with all demand met. */
    final double[] served;

    final int lowest;
    double shortage;
    double profit;

    Afternoon(int shelf, Demand demand) {
      int capacity = retailerStocks - 1;
      lowest = Math.min(capacity, Math.max(0, shelf - demand.max()));
      served = new double[Math.min(shelf, capacity) - lowest + 1];
      Flow flow = new Flow();
      for (int units = 0; units <= demand.max(); units++) {
        Dynamics.sell(settings, shelf, units, flow);
        profit += demand.probability(units) * flow.profit;
        if (flow.stockout > 0) {
          shortage += demand.probability(units);
        } else {
          served[flow.stock - lowest] += demand.probability(units);
        }
      }
    }
  }

  private boolean limited() {
    return settings.endsEpisode(settings.days() - 1);
  }

  private int counted(Flow flow) {
    return limited() ? Integer.signum(flow.stockout) : 0;
  }

  int state(int retailerDays, int factoryDays, int factoryStock, int retailerStock) {
    return ((retailerDays * counts + factoryDays) * factoryStocks + factoryStock) * retailerStocks
        + retailerStock;
  }

  /** The factory's count may be one past the limit: the day is still played to its end. */
  private int post(int retailerDays, int factoryDays, int factoryStock, int shelf) {
    return ((retailerDays * (counts + 1) + factoryDays) * factoryStocks + factoryStock) * shelves
        + shelf;
  }

  private int postBase(int state) {
    int days = state / (retailerStocks * factoryStocks);
    return post(days / counts, days % counts, 0, stock(state, RETAILER));
  }

  int stock(int state, int agent) {
    return agent == RETAILER ? state % retailerStocks : state / retailerStocks % factoryStocks;
  }

  int action(int retailerOrder, int factoryOrder) {
    return retailerOrder * choices(FACTORY) + factoryOrder;
  }

  int order(int action, int agent) {
    return agent == RETAILER ? action / choices(FACTORY) : action % choices(FACTORY);
  }

  @Override
  public int agents() {
    return 2;
  }

  @Override
  public int choices(int agent) {
    return settings.firm(agent).maxOrder() + 1;
  }

  @Override
  public int states() {
    return state(counts, 0, 0, 0);
  }

  @Override
  public int postStates() {
    return post(counts, 0, 0, 0);
  }

  @Override
  public int start() {
    return state(0, 0, settings.factory().initialStock(), settings.retailer().initialStock());
  }

  @Override
  public int move(int state, int action, double[] rewards) {
    Morning morning = mornings[stock(state, FACTORY)];
    rewards[RETAILER] -= morning.payments[action];
    rewards[FACTORY] += morning.profits[action];
    return postBase(state) + morning.offsets[action];
  }

  @Override
  public Moves moves(int state) {
    Morning morning = mornings[stock(state, FACTORY)];
    return new Moves(postBase(state), morning.offsets, morning.totals);
  }

  @Override
  public void draw(int post, double[] rewards, Outcomes outcomes) {
    Afternoon afternoon = afternoons[post % shelves];
    int factoryStock = post / shelves % factoryStocks;
    int factoryDays = post / shelves / factoryStocks % (counts + 1);
    int retailerDays = post / shelves / factoryStocks / (counts + 1);
    rewards[RETAILER] += afternoon.profit;
    if (factoryDays == counts) {
      return;
    }
    int lowest = state(retailerDays, factoryDays, factoryStock, afternoon.lowest);
    for (int i = 0; i < afternoon.served.length; i++) {
      if (afternoon.served[i] > 0) {
        outcomes.add(lowest + i, afternoon.served[i]);
      }
    }
    int daysIfShort = limited() ? retailerDays + 1 : 0;
    if (afternoon.shortage > 0 && daysIfShort < counts) {
      outcomes.add(state(daysIfShort, factoryDays, factoryStock, 0), afternoon.shortage);
    }
  }
}
