package echelon.internal.models.network.spec;

import echelon.internal.data.DemandDistribution;
import echelon.internal.models.network.spec.NetworkSettings.Channel;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.models.network.spec.NetworkSettings.Link;
import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a network may have beyond firms with backlog, lead times, linear costs and independent
 * demand. A solver lists those that it supports, so it refuses a new one until someone has shown
 * that it holds.
 */
public enum NetworkFeature {
  MOVING_DEMAND("demand that is independent from period to period"),
  WEEKDAYS("the same demand on every weekday"),
  FINITE_HORIZON("the long-run horizon"),
  PERISHABLE("goods that do not perish"),
  CAPACITY("no capacity"),
  KNOWN_AHEAD("no demand known ahead"),
  UNRELIABLE_SUPPLY("reliable supply"),
  PRICED_MESSAGES("free messages"),
  LOST_SALES("backlog in place of lost sales"),
  SETUP_COST("no set-up cost");

  private final String absence;

  NetworkFeature(String absence) {
    this.absence = absence;
  }

  /** If the network has this feature, what a solver without it needs, and where that fails. */
  public Optional<String> objection(Network network) {
    return switch (this) {
      case MOVING_DEMAND ->
          when(network.settings().distributions().stream().anyMatch(DemandDistribution::moves));
      case WEEKDAYS -> when(!network.calendar().isSteady());
      case FINITE_HORIZON -> when(network.finite());
      case PRICED_MESSAGES ->
          when(network.reports().stream().map(Network.Report::channel).anyMatch(Channel::priced));
      case PERISHABLE -> atFirm(network, Firm::perishable);
      case CAPACITY -> atFirm(network, firm -> firm.capacity().isPresent());
      case KNOWN_AHEAD -> atFirm(network, firm -> firm.foresight().isPresent());
      case LOST_SALES -> atFirm(network, firm -> !firm.backlogs());
      case UNRELIABLE_SUPPLY -> atLink(network, link -> link.supply().isPresent());
      case SETUP_COST -> atLink(network, link -> link.setupCost() > 0);
    };
  }

  /** The objection to the first feature of a network that is not {@code supported}. */
  public static Optional<String> firstObjection(
      Network network, Collection<NetworkFeature> supported) {
    return Arrays.stream(values())
        .filter(feature -> !supported.contains(feature))
        .flatMap(feature -> feature.objection(network).stream())
        .findFirst();
  }

  private Optional<String> when(boolean present) {
    return Optional.of(absence).filter(any -> present);
  }

  private Optional<String> atFirm(Network network, Predicate<Firm> present) {
    return failsAt(network.settings().firms().stream().filter(present).map(Firm::name));
  }

  private Optional<String> atLink(Network network, Predicate<Link> present) {
    return failsAt(network.settings().links().stream().filter(present).map(Link::to));
  }

  private Optional<String> failsAt(Stream<String> firms) {
    return firms.findFirst().map(firm -> absence + ", which fails at " + firm);
  }
}
