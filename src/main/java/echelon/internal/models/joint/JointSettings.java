package echelon.internal.models.joint;

import echelon.core.Scoring;
import echelon.internal.benchmark.Solvable;
import echelon.internal.data.Demand;
import echelon.internal.data.DemandDistribution;
import echelon.internal.io.Names;
import echelon.internal.json.Node;
import echelon.internal.sim.Incentive;
import echelon.spi.Default;
import echelon.spi.InvalidFieldException;
import echelon.spi.Range;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A joint-replenishment scenario. docs/joint-replenishment.md explains each field. */
record JointSettings(
    @Range(max = 1e9) double setupCost,
    @Range(max = 1e9) double unitCost,
    @Range(max = 1e9) double holdingCost,
    @Range(max = 1e9) double backlogCost,
    @Range(max = MAX_CAPACITY) int capacity,
    @Default("1") @Range(min = 0.01, max = 1) double discount,
    @Default("poisson") DemandKind demand,
    @Default("ring") Node network,
    List<Retailer> retailers,
    @Default("{}") Learning ndp,
    @Default("own") Incentive reward)
    implements Solvable.Seeded {
  static final int MAX_CAPACITY = 2_000;
  private static final int MAX_RETAILERS = 500;
  private static final int MAX_DAYS = 1_000;

  /** Whether a day's demand is Poisson with its mean, or just that mean. */
  enum DemandKind {
    POISSON,
    FIXED
  }

  record Retailer(
      String name,
      @Range(min = -2_000) int initialStock,
      @Range(max = 1_000) List<Double> meanDemand) {
    Retailer {
      Names.requireAgentName(name);
    }
  }

  /** The NDP loop: {@code runs} simulations in each of its {@code iterations}. */
  record Learning(
      @Default("6") @Range(min = 1, max = 1_000) int iterations,
      @Default("12") @Range(min = 1, max = 10_000) int runs,
      @Default("0") long seed) {}

  JointSettings {
    if (retailers.isEmpty() || retailers.size() > MAX_RETAILERS) {
      throw new InvalidFieldException(
          "retailers", "must list from 1 to " + MAX_RETAILERS + " retailers");
    }
    Set<String> names = new HashSet<>();
    for (int i = 0; i < retailers.size(); i++) {
      Retailer retailer = retailers.get(i);
      String path = "retailers." + i + ".";
      if (!names.add(retailer.name().toLowerCase(Locale.ROOT))) {
        throw new InvalidFieldException(path + "name", "is already used by another retailer");
      }
      if (retailer.initialStock() > capacity) {
        throw new InvalidFieldException(
            path + "initialStock",
            "must be at most the capacity of " + capacity + ", not " + retailer.initialStock());
      }
      checkDemand(path + "meanDemand", retailer.meanDemand(), retailers.get(0), demand);
    }
  }

  private static void checkDemand(
      String path, List<Double> means, Retailer first, DemandKind kind) {
    if (means.isEmpty() || means.size() > MAX_DAYS) {
      throw new InvalidFieldException(path, "must list from 1 to " + MAX_DAYS + " days");
    }
    if (means.size() != first.meanDemand().size()) {
      throw new InvalidFieldException(
          path,
          "has %s days, but that of %s has %s; all need the same number"
              .formatted(means.size(), first.name(), first.meanDemand().size()));
    }
    if (kind == DemandKind.FIXED && means.stream().anyMatch(mean -> mean % 1 > 0)) {
      throw new InvalidFieldException(path, "must be whole numbers when demand is fixed");
    }
  }

  int days() {
    return retailers.get(0).meanDemand().size();
  }

  Scoring scoring() {
    Scoring.Per per = discount < 1 ? Scoring.Per.DISCOUNTED : Scoring.Per.EPISODE;
    return new Scoring(Scoring.Measure.COST, per, days());
  }

  List<String> names() {
    return retailers.stream().map(Retailer::name).toList();
  }

  Demand demandOf(double mean) {
    return (demand == DemandKind.FIXED
            ? new DemandDistribution.FlooredNormal(mean, 0)
            : new DemandDistribution.Poisson(mean))
        .tabulate();
  }

  /** What a retailer pays for an order when {@code sharers} retailers split the set-up cost. */
  double orderCost(int units, int sharers) {
    return units > 0 ? setupCost / sharers + unitCost * units : 0;
  }

  /** The cost of a day's closing stock. A negative stock is backlog. */
  double stockCost(int stock) {
    return stock > 0 ? holdingCost * stock : -backlogCost * stock;
  }

  @Override
  public JointSettings withSeed(long seed) {
    return new JointSettings(
        setupCost,
        unitCost,
        holdingCost,
        backlogCost,
        capacity,
        discount,
        demand,
        network,
        retailers,
        new Learning(ndp.iterations(), ndp.runs(), seed),
        reward);
  }
}
