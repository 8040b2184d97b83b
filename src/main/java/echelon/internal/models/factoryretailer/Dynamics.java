package echelon.internal.models.factoryretailer;

import echelon.internal.models.factoryretailer.ChainSettings.Firm;

/** The rules of a day, shared by the simulator and the exact solvers. */
final class Dynamics {
  static final int RETAILER = 0;
  static final int FACTORY = 1;

  private Dynamics() {}

  /** What happened at one firm in a day. Reused, so that a day allocates nothing. */
  static final class Flow {
    int delivered;
    int stockout;
    int overflow;
    int stock;

    /** The firm's revenue minus its costs, not counting the retailer's payment to the factory. */
    double profit;

    /** Meets {@code wanted} from {@code available} and stores what is left. */
    void serve(Firm firm, int available, int wanted) {
      delivered = Math.min(wanted, available);
      stockout = wanted - delivered;
      stock = Math.min(available - delivered, firm.capacity());
      overflow = available - delivered - stock;
      profit =
          firm.price() * delivered
              - firm.holdingCost() * stock
              - firm.overflowCost() * overflow
              - firm.stockoutCost() * stockout;
    }
  }

  /**
   * The morning, which is deterministic: the factory restocks and ships.
   *
   * @param available the factory's stock plus what arrives today
   * @return what the retailer pays for the shipment
   */
  static double ship(
      ChainSettings settings, int available, int retailerOrder, int factoryOrder, Flow factory) {
    factory.serve(settings.factory(), available, retailerOrder);
    factory.profit -= settings.factory().unitCost() * factoryOrder;
    return settings.factory().price() * factory.delivered;
  }

  /** The afternoon: the retailer meets demand from its stock and what arrives today. */
  static void sell(ChainSettings settings, int onShelf, int demand, Flow retailer) {
    retailer.serve(settings.retailer(), onShelf, demand);
  }
}
