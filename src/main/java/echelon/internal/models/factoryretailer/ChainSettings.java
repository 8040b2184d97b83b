package echelon.internal.models.factoryretailer;

import echelon.core.Scoring;
import echelon.internal.data.DemandDistribution;
import echelon.internal.sim.Sharing;
import echelon.spi.Default;
import echelon.spi.InvalidFieldException;
import echelon.spi.Range;
import java.util.Optional;

/** A factory-retailer scenario. docs/factory-retailer.md explains each field. */
record ChainSettings(
    @Range(min = 1, max = 100_000) int days,
    DemandDistribution demand,
    @Default("truth") Sharing sharing,
    @Default("baseline") Reward reward,
    @Default("null") @Range(max = 100_000) Optional<Integer> maxStockoutDays,
    @Default("3") @Range(max = 100) int history,
    Retailer retailer,
    Factory factory,
    @Default("false") boolean quickSearch) {
  static final int MAX_CAPACITY = 1_000_000;
  static final int MAX_ORDER = 2_000;
  static final int MAX_LEAD_TIME = 100;

  ChainSettings {
    if (sharing == Sharing.STRATEGIC && factory.capacity() > MAX_ORDER) {
      throw new InvalidFieldException(
          "factory.capacity",
          "must be at most "
              + MAX_ORDER
              + " under strategic sharing, where each stock level is an action");
    }
  }

  /** What the agents are trained on. */
  enum Reward {
    BASELINE,
    COLLABORATIVE,
    TEAM
  }

  /** The fields that the retailer and the factory share. */
  sealed interface Firm {
    double price();

    double holdingCost();

    double stockoutCost();

    double overflowCost();

    double partnerStockoutCost();

    int capacity();

    int initialStock();

    int maxOrder();

    /** The number of days that goods sent to this firm are in transit. */
    int leadTime();
  }

  record Retailer(
      @Range(max = 1e9) double price,
      @Range(max = 1e9) double holdingCost,
      @Range(max = 1e9) double stockoutCost,
      @Range(max = 1e9) double overflowCost,
      @Default("0") @Range(max = 1e9) double partnerStockoutCost,
      @Range(max = MAX_CAPACITY) int capacity,
      @Range(max = MAX_CAPACITY) int initialStock,
      @Range(max = MAX_ORDER) int maxOrder,
      @Default("0") @Range(max = MAX_LEAD_TIME) int leadTime)
      implements Firm {
    Retailer {
      requireRoom(initialStock, capacity);
    }
  }

  record Factory(
      @Range(max = 1e9) double price,
      @Range(max = 1e9) double unitCost,
      @Range(max = 1e9) double holdingCost,
      @Range(max = 1e9) double stockoutCost,
      @Range(max = 1e9) double overflowCost,
      @Default("0") @Range(max = 1e9) double partnerStockoutCost,
      @Range(max = MAX_CAPACITY) int capacity,
      @Range(max = MAX_CAPACITY) int initialStock,
      @Range(max = MAX_ORDER) int maxOrder,
      @Default("0") @Range(max = MAX_LEAD_TIME) int leadTime)
      implements Firm {
    Factory {
      requireRoom(initialStock, capacity);
    }
  }

  private static void requireRoom(int initialStock, int capacity) {
    if (initialStock > capacity) {
      throw new InvalidFieldException(
          "initialStock", "must be at most the capacity of " + capacity + ", not " + initialStock);
    }
  }

  ChainSettings withoutStockoutLimit() {
    return new ChainSettings(
        days, demand, sharing, reward, Optional.empty(), history, retailer, factory, quickSearch);
  }

  /** Pipelines multiply the states, so a search with lead times is always a quick one. */
  boolean searchesQuickly() {
    return quickSearch || hasLeadTime();
  }

  boolean hasLeadTime() {
    return retailer.leadTime() + factory.leadTime() > 0;
  }

  Scoring scoring() {
    return new Scoring(Scoring.Measure.REWARD, Scoring.Per.EPISODE, days);
  }

  Firm firm(int agent) {
    return agent == Dynamics.RETAILER ? retailer : factory;
  }

  /** Whether this many stockout days at one firm end the episode. */
  boolean endsEpisode(int stockoutDays) {
    return maxStockoutDays.isPresent() && stockoutDays > maxStockoutDays.get();
  }
}
