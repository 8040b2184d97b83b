package echelon.internal.models.network.spec;

import echelon.core.Feature;
import echelon.internal.data.Demand;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.models.network.spec.NetworkSettings.Link;
import echelon.internal.models.network.spec.NetworkSettings.Topic;
import java.util.List;
import java.util.stream.IntStream;

/** The least and most that a firm's figures can be. */
public record Bounds(Network network) {
  private double periods() {
    return network.settings().length();
  }

  private double limits(IntStream some) {
    return some.mapToDouble(link -> network.link(link).limit()).sum();
  }

  public double mostDemand(int firm) {
    return network.demand(firm).map(Demand::max).orElse(0);
  }

  public double mostBacklog(int firm) {
    double asked = mostDemand(firm) + limits(network.topology().outgoing(firm));
    return network.firm(firm).backlogs() ? periods() * asked : 0;
  }

  public Feature range(int index, Topic topic) {
    Firm firm = network.firm(index);
    double all = firm.initialStock() + periods() * limits(network.topology().incoming(index));
    double kept =
        firm.perishable()
            ? firm.initialStock()
            : firm.capacity().map(most -> Math.min(most, all)).orElse(all);
    double onOrder = network.topology().incoming(index).mapToDouble(this::mostOnOrder).sum();
    return switch (topic) {
      case DEMAND -> new Feature("demand", 0, mostDemand(index));
      case STOCK -> new Feature("stock", 0, kept);
      case POSITION ->
          new Feature("position", 0 - mostBacklog(index), Math.min(all, kept + onOrder));
      case FORECAST -> forecast(firm);
    };
  }

  /** Orders stay open for no longer than their delay, unless a supplier backlogs them. */
  private double mostOnOrder(int index) {
    Link link = network.link(index);
    return link.limit() * (network.backlogsOn(index) ? periods() : link.delay());
  }

  /** The parts of demand that are known furthest ahead. */
  private Feature forecast(Firm firm) {
    List<Demand> parts =
        firm.demand().stream()
            .filter(part -> part.knownAhead().orElse(-1) == firm.foresight().orElseThrow())
            .map(part -> network.volumes().tabulate(part.distribution()))
            .toList();
    return new Feature(
        "forecast",
        parts.stream().mapToDouble(part -> part.quantile(0)).sum(),
        parts.stream().mapToDouble(Demand::max).sum());
  }
}
