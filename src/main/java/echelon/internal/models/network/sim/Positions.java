package echelon.internal.models.network.sim;

import echelon.core.Feature;
import echelon.internal.models.network.spec.Heuristics;
import echelon.internal.models.network.spec.Network;
import echelon.internal.play.OrderForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The inventory positions that a firm can work out from what it observes. */
public record Positions(Layout layout) {
  /** The row of a firm's own position or of its echelon's. */
  public int row(int firm, boolean onEchelon) {
    return onEchelon ? layout.firms[firm].echelonPosition : layout.firms[firm].ownPosition();
  }

  /** The links on which the same buyer's orders take longer. */
  private IntStream slowerThan(int link) {
    Network network = layout.network;
    return network
        .topology()
        .incoming(network.topology().buyer(link))
        .filter(other -> network.link(other).delay() > network.link(link).delay());
  }

  /** The rows of all that is on order on slower links. */
  public int[] slower(int link) {
    return slowerThan(link).map(other -> layout.links[other].onOrder).toArray();
  }

  /** The rows of the goods on those links that come no later than an order on this one would. */
  public int[] arriving(int link) {
    int periods = layout.network.link(link).delay() + 1;
    return slowerThan(link)
        .flatMap(
            other -> {
              int due = layout.links[other].due;
              return IntStream.range(
                  due, due + Math.min(periods, layout.network.link(other).leadTime()));
            })
        .toArray();
  }

  /** A dual-index rule caps each order but the one fastest, and those that come in lots. */
  public boolean isCapped(int link) {
    Network network = layout.network;
    return network.link(link).setupCost() == 0
        && network
            .topology()
            .incoming(network.topology().buyer(link))
            .anyMatch(
                other ->
                    other != link && network.link(other).delay() <= network.link(link).delay());
  }

  /** With several suppliers, the forms are those of a capped dual-index rule. */
  List<OrderForm> orderForms(int firm, boolean told) {
    Network network = layout.network;

    int[] links = network.topology().incoming(firm).toArray();
    Heuristics guesses = new Heuristics(network);
    List<OrderForm> forms = new ArrayList<>();
    for (int link : links) {

      forms.add(
          new OrderForm(
              forms.size(),
              layout.stock(firm, told && !network.covered(firm).isEmpty()),
              names(firm, slower(link)),
              names(firm, arriving(link)),
              // Half the usual limit holds a lot too, so it is far above a reorder point.
              network.link(link).setupCost() > 0
                  ? guesses.level(link)
                  : (network.usualLimits().get(link) + 1) / 2.0,
              guesses.lot(link),
              Optional.of(
                      Math.min(
                          network.link(link).limit(),
                          (int)
                              Math.ceil(
                                  network.volumes().mean(firm) + network.volumes().spread(firm))))
                  .filter(any -> isCapped(link))));
    }
    return forms;
  }

  private List<String> names(int firm, int[] rows) {
    List<Feature> observed = layout.agents.get(firm).observations();
    return Arrays.stream(rows)
        .mapToObj(row -> observed.get(row - layout.firms[firm].first).name())
        .toList();
  }
}
