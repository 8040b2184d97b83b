package echelon.internal.models.factoryretailer;

import static echelon.internal.models.factoryretailer.Dynamics.FACTORY;
import static echelon.internal.models.factoryretailer.Dynamics.RETAILER;

import echelon.internal.data.Demand;
import echelon.internal.io.Names;
import echelon.internal.models.factoryretailer.Dynamics.Flow;
import echelon.internal.solve.BaseFiniteModel;
import echelon.internal.solve.JointRule;
import echelon.internal.solve.Moves;
import echelon.internal.solve.Objective;
import echelon.internal.solve.Transitions;
import echelon.internal.solve.horizon.HorizonEvaluator;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The chain as a finite model for the solvers. A state holds each firm's inventory (see {@link
 * InventoryStates}) and its count of stockout days. A post-decision state is the same after the
 * shipment. Messages move no goods, so they are left out.
 */
final class ChainModel extends BaseFiniteModel {
  private static final double MAX_STEPS = 3e10;
  private static final double MAX_BYTES = 5e8;

  final ChainSettings settings;
  final Demand demand;
  final ChainLayout layout;
  final Transitions transitions;

  private final int counts;
  private final InventoryStates retailer;
  private final InventoryStates factory;
  private final int factoryStocks;
  private final int retailerStocks;

  /** The retailer's part of a post-decision state is inventory * shelfStep + shipment. */
  private final int shelfStep;

  private final int shelves;
  private final Morning[] mornings;
  private final Afternoon[] afternoons;

  ChainModel(ChainSettings settings, Demand demand) {
    super(
        new int[] {settings.retailer().maxOrder() + 1, settings.factory().maxOrder() + 1},
        (int) Size.of(settings, demand).states(),
        (int) Size.of(settings, demand).posts());
    this.settings = settings;
    this.demand = demand;
    layout = new ChainLayout(settings, demand);
    counts = counts(settings);
    retailer = new InventoryStates(settings, RETAILER);
    factory = new InventoryStates(settings, FACTORY);
    factoryStocks = factory.size();
    retailerStocks = retailer.size();
    shelfStep = shelfStep(settings);
    shelves = (retailerStocks - 1) * shelfStep + choices(RETAILER);
    mornings = IntStream.range(0, factoryStocks).mapToObj(Morning::new).toArray(Morning[]::new);
    afternoons = new Afternoon[settings.retailer().capacity() + choices(RETAILER)];
    Arrays.setAll(afternoons, Afternoon::new);
    transitions = new Transitions(this);
  }

  /** The number of values of a stockout-day count; 1 if stockouts cannot end an episode early. */
  static int counts(ChainSettings settings) {
    return settings.maxStockoutDays().filter(limit -> limit < settings.days() - 1).orElse(0) + 1;
  }

  /** With no lead time, only the sum of the stock and the shipment matters. */
  private static int shelfStep(ChainSettings settings) {
    return settings.retailer().leadTime() == 0 ? 1 : settings.retailer().maxOrder() + 1;
  }

  /** A scenario's size, known before anything is allocated. */
  private record Size(double states, double posts, double outcomes) {
    static Size of(ChainSettings settings, Demand demand) {
      double counts = counts(settings);
      double factories = new InventoryStates(settings, FACTORY).count();
      double retailers = new InventoryStates(settings, RETAILER).count();
      double shelves = (retailers - 1) * shelfStep(settings) + settings.retailer().maxOrder() + 1;
      double posts = counts * (counts + 1) * factories * shelves;
      return new Size(
          counts * counts * factories * retailers,
          posts,
          posts * Math.min(settings.retailer().capacity() + 2.0, demand.max() + 1.0));
    }
  }

  /** The approximate number of operations in one sweep of {@link TableSearch}. */
  static double sweepSteps(ChainSettings settings, Demand demand) {
    Size size = Size.of(settings, demand);
    return settings.days()
        * (size.outcomes() / 2
            + 3 * size.states() * (settings.retailer().maxOrder() + settings.factory().maxOrder()));
  }

  /** Why the scenario is too large to solve exactly, if it is. Allocates nothing. */
  static Optional<String> tooLarge(ChainSettings settings, Demand demand) {
    Size size = Size.of(settings, demand);
    double states = size.states();
    double actions = (settings.retailer().maxOrder() + 1.0) * (settings.factory().maxOrder() + 1.0);
    double shelves = settings.retailer().capacity() + settings.retailer().maxOrder() + 1.0;
    double steps = settings.days() * (states * actions + size.outcomes()) + shelves * demand.max();
    double bytes =
        28 * states * settings.days()
            + 12 * size.outcomes()
            + 64 * size.posts()
            + 28 * new InventoryStates(settings, FACTORY).count() * actions;
    if (steps <= MAX_STEPS && bytes <= MAX_BYTES) {
      return Optional.empty();
    }
    return Optional.of(
        Names.format(
            "%,.4g states, %,.0f joint actions and %,d days need %.1e steps and %,.4g MB; the"
                + " limits are %.0e steps and %.0f MB",
            states, actions, settings.days(), steps, bytes / 1e6, MAX_STEPS, MAX_BYTES / 1e6));
  }

  /** The result of each joint action, for one factory inventory. */
  private final class Morning {
    /** The post-decision state, minus the terms for retailer stock and earlier stockouts. */
    final int[] offsets = new int[actions()];

    final double[][] rewards = new double[2][offsets.length];
    final double[] totals = new double[offsets.length];

    Morning(int inventory) {
      Flow flow = new Flow();
      for (int action = 0; action < offsets.length; action++) {
        int ordered = order(action, FACTORY);
        int available = factory.stock(inventory) + factory.arriving(inventory, ordered);
        double payment = Dynamics.ship(settings, available, order(action, RETAILER), ordered, flow);
        rewards[RETAILER][action] = -payment;
        rewards[FACTORY][action] = flow.profit;
        totals[action] = flow.profit - payment;
        int closing = factory.of(flow.stock, factory.pipelineAfter(inventory, ordered));
        int daysShort = limited() ? Integer.signum(flow.stockout) : 0;
        offsets[action] = post(0, daysShort, closing, flow.delivered);
      }
    }
  }

  /** The outcomes of demand, for one number of units on the retailer's shelf. */
  private final class Afternoon {
    /** The probability of meeting all demand and closing at each stock, from {@code lowest} up. */
    final double[] served;

    final int lowest;
    double shortage;
    double profit;

    Afternoon(int shelf) {
      int capacity = settings.retailer().capacity();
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

  int state(int retailerDays, int factoryDays, int factoryStock, int retailerStock) {
    return ((retailerDays * counts + factoryDays) * factoryStocks + factoryStock) * retailerStocks
        + retailerStock;
  }

  /** The factory's count may exceed the limit by one, because the last day is still completed. */
  private int post(int retailerDays, int factoryDays, int factoryStock, int shelf) {
    return ((retailerDays * (counts + 1) + factoryDays) * factoryStocks + factoryStock) * shelves
        + shelf;
  }

  private int postBase(int state) {
    int days = state / (retailerStocks * factoryStocks);
    return post(days / counts, days % counts, 0, inventory(state, RETAILER) * shelfStep);
  }

  InventoryStates inventories(int agent) {
    return agent == RETAILER ? retailer : factory;
  }

  int stock(int state, int agent) {
    return inventories(agent).stock(inventory(state, agent));
  }

  int position(int state, int agent) {
    return inventories(agent).position(inventory(state, agent));
  }

  int daysShort(int state, int agent) {
    int days = state / (retailerStocks * factoryStocks);
    return agent == RETAILER ? days / counts : days % counts;
  }

  /** An agent's table index: its inventory and, for an informed retailer, the factory's stock. */
  int view(int state, int agent, boolean informed) {
    return agent == RETAILER && informed
        ? view(inventory(state, agent), stock(state, FACTORY))
        : inventory(state, agent);
  }

  int view(int retailerInventory, int message) {
    return retailerInventory * (settings.factory().capacity() + 1) + message;
  }

  int inventory(int state, int agent) {
    return agent == RETAILER ? state % retailerStocks : state / retailerStocks % factoryStocks;
  }

  int action(int retailerOrder, int factoryOrder) {
    return retailerOrder * choices(FACTORY) + factoryOrder;
  }

  int order(int action, int agent) {
    return agent == RETAILER ? action / choices(FACTORY) : action % choices(FACTORY);
  }

  /** Each firm's expected total under a rule. */
  double[] evaluate(JointRule rule) {
    return new HorizonEvaluator(transitions, settings.days()).evaluate(rule);
  }

  @Override
  public int start() {
    int upstream = factory.of(settings.factory().initialStock(), 0);
    return state(0, 0, upstream, retailer.of(settings.retailer().initialStock(), 0));
  }

  @Override
  public int move(int state, int action, double[] rewards) {
    Morning morning = mornings[inventory(state, FACTORY)];
    rewards[RETAILER] += morning.rewards[RETAILER][action];
    rewards[FACTORY] += morning.rewards[FACTORY][action];
    return postBase(state) + morning.offsets[action];
  }

  @Override
  public Moves moves(int state, int whose) {
    Morning morning = mornings[inventory(state, FACTORY)];
    double[] rewards = whose == Objective.TEAM ? morning.totals : morning.rewards[whose];
    return new Moves(postBase(state), morning.offsets, rewards);
  }

  @Override
  public void draw(int post, double[] rewards, Outcomes outcomes) {
    int inventory = post % shelves / shelfStep;
    int shipped = post % shelves % shelfStep;
    Afternoon afternoon = afternoons[retailer.stock(inventory)];
    // The retailer's inventory tomorrow if it sells out today.
    int emptied =
        retailer.of(
            retailer.arriving(inventory, shipped), retailer.pipelineAfter(inventory, shipped));
    int factoryStock = post / shelves % factoryStocks;
    int factoryDays = post / shelves / factoryStocks % (counts + 1);
    int retailerDays = post / shelves / factoryStocks / (counts + 1);
    rewards[RETAILER] += afternoon.profit;
    if (factoryDays == counts) {
      return;
    }
    int lowest =
        state(retailerDays, factoryDays, factoryStock, emptied + retailer.of(afternoon.lowest, 0));
    for (int i = 0; i < afternoon.served.length; i++) {
      if (afternoon.served[i] > 0) {
        outcomes.add(lowest + retailer.of(i, 0), afternoon.served[i]);
      }
    }
    int daysIfShort = limited() ? retailerDays + 1 : 0;
    if (afternoon.shortage > 0 && daysIfShort < counts) {
      outcomes.add(state(daysIfShort, factoryDays, factoryStock, emptied), afternoon.shortage);
    }
  }
}
