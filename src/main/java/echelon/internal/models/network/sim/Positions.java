package echelon.internal.models.network.sim;

import echelon.internal.models.network.spec.Heuristics;
import echelon.internal.models.network.spec.Network;
import echelon.internal.play.ForecastForm;
import echelon.internal.play.OrderForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The inventory positions that a firm can work out from what it observes. */
public record Positions(Layout layout) {
  public static final String ECHELON = "echelonPosition";
  public static final String NET = "netPosition";

  /** The links on which the same buyer's orders take longer. */
  private IntStream slowerThan(int link) {
    return layout.network.topology().intoBuyerOf(link).filter(other -> delay(other) > delay(link));
  }

  private int delay(int link) {
    return layout.network.link(link).delay();
  }

  /** The rows of all that is on order on slower links. */
  public IntStream slower(int link) {
    return slowerThan(link).map(other -> layout.link(other).onOrder());
  }

  /** The rows of the goods on those links that come no later than an order on this one would. */
  public IntStream arriving(int link) {
    return slowerThan(link).flatMap(other -> layout.link(other).inTransit().limit(delay(link) + 1));
  }

  /** A dual-index rule caps each order but the one fastest, and those that come in lots. */
  public boolean isCapped(int link) {
    IntStream others = layout.network.topology().intoBuyerOf(link).filter(other -> other != link);
    return layout.network.link(link).setupCost() == 0
        && others.anyMatch(other -> delay(other) <= delay(link));
  }

  /** With several suppliers, the forms are those of a capped dual-index rule. */
  List<OrderForm> orderForms(int firm, boolean told) {
    Network network = layout.network;

    int cap = (int) Math.ceil(network.volumes().mean(firm) + network.volumes().spread(firm));
    Heuristics guesses = new Heuristics(network);
    boolean onEchelon = told && !network.covered(firm).isEmpty();
    List<OrderForm> forms = new ArrayList<>();
    for (int link : network.topology().incoming(firm).toArray()) {

      forms.add(
          new OrderForm(
              forms.size(),
              layout.observation(firm).name(layout.learnerPosition(firm, onEchelon)),
              names(firm, slower(link)),
              names(firm, arriving(link)),
              guess(link),
              guesses.lot(link),
              Optional.of(Math.min(network.link(link).limit(), cap)).filter(any -> isCapped(link)),
              calendar(link, onEchelon)));
    }
    return forms;
  }

  private double guess(int link) {
    Network network = layout.network;
    Heuristics guesses = new Heuristics(network);
    if (network.history().isPresent()) {
      return network.forecasts() ? guesses.spread(link) : guesses.level(link);
    }
    // Half the usual limit includes a lot, so it is a poor guess of a reorder point.
    return network.link(link).setupCost() > 0
        ? guesses.level(link)
        : (network.usualLimits().get(link) + 1) / 2.0;
  }

  List<ForecastForm> forecastForms(int firm, boolean told) {
    boolean onEchelon = told && !layout.network.covered(firm).isEmpty();
    Forecast forecast = layout.forecast(firm, onEchelon);
    View view = layout.observation(firm);
    List<ForecastForm> forms = new ArrayList<>();
    for (Forecast.Lead lead : forecast.leads) {
      String position =
          view.name(
              onEchelon ? layout.firm(firm).orderPosition(true) : layout.firm(firm).position());
      OrderForm order =
          new OrderForm(
              forms.size(),
              position,
              names(firm, slower(lead.link())),
              names(firm, arriving(lead.link())),
              0,
              0,
              Optional.empty(),
              List.of());
      forms.add(
          new ForecastForm(
              order,
              names(firm, IntStream.range(lead.first(), lead.first() + Forecast.SPEEDS.size())),
              view.name(lead.error()),
              view.name(lead.adjustment()),
              view.name(forecast.scale)));
    }
    return forms;
  }

  /** An echelon level also moves with the levels of the firms that it covers. */
  private List<OrderForm.Phase> calendar(int link, boolean onEchelon) {
    Network network = layout.network;
    Heuristics guesses = new Heuristics(network);
    IntStream below =
        network.covered(network.topology().buyer(link)).stream()
            .filter(any -> onEchelon)
            .flatMap(network.topology()::incoming)
            .filter(guesses::isFirst);
    int[] links = IntStream.concat(IntStream.of(link), below).toArray();
    IntUnaryOperator shift =
        phase -> Arrays.stream(links).map(each -> guesses.phaseShift(each, phase)).sum();
    // A forecast already follows the weekday.
    List<String> names =
        network.history().isPresent() && network.forecasts()
            ? List.of()
            : network.calendar().names();
    return IntStream.range(0, names.size())
        .mapToObj(phase -> new OrderForm.Phase(names.get(phase), shift.applyAsInt(phase)))
        .toList();
  }

  private List<String> names(int firm, IntStream rows) {
    return rows.mapToObj(layout.observation(firm)::name).toList();
  }

  /** The observation that a firm's levels are compared with. */
  public String name(int firm, boolean onEchelon) {
    return layout.observation(firm).name(layout.firm(firm).orderPosition(onEchelon));
  }
}
