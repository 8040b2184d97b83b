package echelon.internal.models.serial;

import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.benchmark.Solver;
import echelon.internal.models.serial.CooperativeSettings.Stage;
import echelon.internal.solve.Sums;
import echelon.internal.solve.longrun.PolicyIteration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Wei's transfer-price negotiation: what each stage must pay the one above it so that all gain by
 * sharing. Payments and profits are per period.
 */
final class Negotiation {
  /** Appended to a stage's name, this is the key of the units it receives per period. */
  static final String RECEIVED = "Received";

  private final List<Stage> stages;
  private final Solver.Terms terms;
  private final Outcome before;
  private final Outcome after;

  /** A solution's flows, and each stage's profit before any payment within the chain. */
  private static final class Outcome {
    final double[] received;
    final double[] nets;

    Outcome(List<Stage> stages, Benchmark solution) {
      received = new double[stages.size()];
      nets = solution.rewards().stream().mapToDouble(reward -> reward).toArray();
      for (int buyer = 1; buyer < nets.length; buyer++) {
        received[buyer] = solution.figure(stages.get(buyer).name() + RECEIVED);
        nets[buyer] += stages.get(buyer).unitCost() * received[buyer];
        nets[buyer - 1] -= stages.get(buyer).unitCost() * received[buyer];
      }
    }

    double upstreamOf(int buyer) {
      return Arrays.stream(nets, 0, buyer).sum();
    }
  }

  /**
   * The payments from one buyer to its supplier.
   *
   * @param least with less, the stages above the buyer lose by sharing
   * @param most with more, the buyer and the stages below it lose
   * @param even gives every stage the same gain
   * @param sameRatio keeps the stages' shares of the profit
   */
  record Link(
      double before,
      double unitsBefore,
      double least,
      double even,
      double sameRatio,
      double most,
      double unitsAfter) {}

  Negotiation(List<Stage> stages, Benchmark without, Benchmark with, Solver.Terms terms) {
    this.stages = stages;
    this.terms = terms;
    before = new Outcome(stages, without);
    after = new Outcome(stages, with);
    after.nets[terms.payer()] -= terms.cost();
  }

  /** What sharing adds to the chain's profit, after its cost. */
  double surplus() {
    return Sums.of(after.nets) - Sums.of(before.nets);
  }

  boolean worthwhile() {
    return surplus() > PolicyIteration.TIE;
  }

  Link link(int buyer) {
    double profit = Sums.of(before.nets);
    double evenShare = (double) buyer / stages.size();
    double paid =
        terms.fromEvenSplit()
            ? evenShare * profit - before.upstreamOf(buyer)
            : stages.get(buyer).unitCost() * before.received[buyer];
    double least = paid + before.upstreamOf(buyer) - after.upstreamOf(buyer);
    double share = (paid + before.upstreamOf(buyer)) / profit;
    return new Link(
        paid,
        before.received[buyer],
        least,
        least + evenShare * surplus(),
        least + share * surplus(),
        least + surplus(),
        after.received[buyer]);
  }

  /** {@code price} is what the retailer sells for. */
  List<ResultTable> findings(double price) {
    double without = Sums.of(before.nets);
    double gain = surplus() + terms.cost();
    // In the long run the retailer sells what it receives.
    double sales = price * before.received[stages.size() - 1];
    List<String> columns =
        new ArrayList<>(List.of("without", "with", "cost", "paid by", "surplus"));
    columns.addAll(List.of("worthwhile", "information value", "sales", "share of sales"));
    ResultTable verdict =
        new ResultTable("verdict", "Is sharing worth its cost? Profit per period", columns);
    verdict
        .row()
        .amounts(3, without, without + gain, terms.cost())
        .text(stages.get(terms.payer()).name())
        .amounts(3, surplus())
        .text(worthwhile() ? "yes" : "no")
        .shares(gain / Math.abs(without))
        .amounts(3, sales)
        .shares(gain / sales);
    return worthwhile()
        ? List.of(verdict, payments())
        : List.of(verdict.note("No payments let every stage gain."));
  }

  private ResultTable payments() {
    List<String> columns =
        List.of("buyer", "seller", "figure", "before", "least", "even split", "same ratio", "most");
    ResultTable table =
        new ResultTable("payments", "Payments per period at which every stage gains", columns);
    boolean allProfit =
        IntStream.range(0, stages.size()).allMatch(stage -> profitBefore(stage) > 0);
    for (int buyer = 1; buyer < stages.size(); buyer++) {
      Link link = link(buyer);
      double[] offers = {
        link.least(), link.even(), allProfit ? link.sameRatio() : Double.NaN, link.most()
      };
      row(table, buyer, "payment").amounts(2, link.before()).amounts(2, offers);
      row(table, buyer, "unit price")
          .amounts(2, link.before() / link.unitsBefore())
          .amounts(2, Arrays.stream(offers).map(offer -> offer / link.unitsAfter()).toArray());
    }
    if (stages.size() > 2) {
      table.note(
          "A middle stage gains only if its markup over the least payment exceeds its seller's.");
    }
    if (!allProfit) {
      table.note(
          "A stage makes no profit before sharing, so keeping the ratio would not let it gain.");
    }
    return table;
  }

  private double profitBefore(int stage) {
    return before.nets[stage]
        + (stage + 1 < stages.size() ? link(stage + 1).before() : 0)
        - (stage > 0 ? link(stage).before() : 0);
  }

  private ResultTable.Line row(ResultTable table, int buyer, String figure) {
    return table.row(stages.get(buyer).name(), stages.get(buyer - 1).name(), figure);
  }
}
