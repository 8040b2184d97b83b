package echelon.internal.models.network.spec;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Rough parameters for a network's rules, from which searches start. */
public record Heuristics(Network network) {
  /** The safety stock of a firm that supplies no other, in standard deviations. */
  private static final double SAFETY = 1.5;

  private Topology topology() {
    return network.topology();
  }

  /** How far a link's level may have to move. */
  public double spread(int link) {
    Volumes volumes = network.volumes();
    int firm = topology().buyer(link);
    return Math.max(
        volumes.spread(firm) * Math.sqrt(network.link(link).delay() + 1), volumes.mean(firm) / 2);
  }

  /** A base-stock level for a link that brings all of its buyer's goods. */
  public int level(int link) {
    int firm = topology().buyer(link);
    int delay = network.link(link).delay();
    boolean last = topology().stage(firm) == 0;
    // Demand that is known in time is already taken off the position.
    if (last
        && network.firm(firm).demand().stream()
            .allMatch(part -> part.knownAhead().orElse(-1) >= delay)) {
      return 0;
    }
    double safety = last ? SAFETY * network.volumes().spread(firm) * Math.sqrt(delay + 1) : 0;
    return (int) Math.round(network.volumes().mean(firm) * (delay + 1) + safety);
  }

  /** A level so low that the link is not used. */
  public int unused(int link) {
    return -topology().intoBuyerOf(link).map(network.usualLimits()::get).max().orElseThrow();
  }

  /** The economic order quantity, but no more than lasts for an episode. */
  public int lot(int link) {
    double all = network.volumes().mean(topology().buyer(link)) * network.settings().length();
    return (int) Math.max(1, Math.min(network.volumes().lot(link), all));
  }

  public boolean isFirst(int link) {
    return topology().firstLink(topology().buyer(link)) == link;
  }

  /** By how much the demand that a link's level must cover on a weekday is above its mean. */
  public int phaseShift(int link, int phase) {
    int firm = topology().buyer(link);
    // The level covers today's demand of the firm's own customers, but not of the firms below.
    return (int)
        Math.round(ownExcess(firm, phase) + excess(firm, phase, network.link(link).delay()));
  }

  /**
   * What a firm is asked for above its mean, in so many periods after a weekday. Its buyers order
   * ahead by their delay.
   */
  private double excess(int firm, int phase, int periods) {
    IntToDoubleFunction ordered =
        link -> excess(topology().buyer(link), phase + network.link(link).delay(), periods);
    double own =
        IntStream.rangeClosed(phase + 1, phase + periods)
            .mapToDouble(later -> ownExcess(firm, later))
            .sum();
    return own + topology().outgoing(firm).filter(this::isFirst).mapToDouble(ordered).sum();
  }

  private double ownExcess(int firm, int phase) {
    return network.firm(firm).demand().stream()
        .mapToDouble(part -> network.calendar().excess(part.distribution(), phase))
        .sum();
  }
}
