package echelon.internal.models.serial;

import echelon.internal.data.DemandDistribution;
import echelon.internal.sim.Incentive;
import echelon.spi.Default;
import echelon.spi.Range;

/** A competitive-chain scenario. docs/serial-chains.md explains each field. */
record CompetitiveSettings(
    DemandDistribution demand,
    @Default("full") Visibility sharing,
    @Default("expected") Penalty penalty,
    Firm supplier,
    Firm retailer,
    @Default("own") Incentive reward,
    @Default("200") @Range(min = 1, max = 100_000) int days) {

  /** Who sees the other's stock. */
  enum Visibility {
    FULL,
    SUPPLIER_SEES,
    RETAILER_SEES,
    NONE;

    boolean informs(int stage) {
      return this == FULL
          || this == (stage == CompetitiveRules.SUPPLIER ? SUPPLIER_SEES : RETAILER_SEES);
    }
  }

  /** How the solvers charge the retailer's lost sales. */
  enum Penalty {
    /** A penalty per unit short, as in the paper's text and in the simulator. */
    EXPECTED,
    /** That penalty times the probability of selling out, which reproduces the paper's tables. */
    AS_TABULATED
  }

  record Firm(
      @Range(max = 2_000) int capacity,
      @Range(max = 1e6) double unitCost,
      @Range(max = 1e6) double holdingCost,
      @Range(max = 1e6) double setupCost,
      @Range(max = 1e6) double stockoutCost) {

    double costOfReceiving(int units) {
      return unitCost * units + (units > 0 ? setupCost : 0);
    }
  }
}
