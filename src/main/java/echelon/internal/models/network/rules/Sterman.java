package echelon.internal.models.network.rules;

import echelon.core.Policy;
import echelon.internal.lanes.LaneProgram;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.sim.View;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkSettings.Link;
import echelon.internal.models.network.spec.NetworkSettings.StermanCoefficients;
import echelon.internal.play.LanePolicy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * Orders as people did in the Beer Game (Sterman 1989, "Modeling managerial behavior"): a smoothed
 * forecast, plus a share of the gap to a target that counts too little of what is on order. It
 * tells the truth, heeds no channel, and splits its order evenly among its suppliers.
 */
public final class Sterman implements Policy, LanePolicy {
  public static final String NAME = "sterman";

  private final StermanCoefficients coefficients;
  private final double target;
  private final double meanDemand;
  private final int stock;
  private final int backlog;
  private final int position;
  private final int[] requests;
  private final int[] limits;
  private final int[] honest;
  private double forecast;
  private boolean started;

  /** The default target keeps one period's demand in stock when demand and supply are steady. */
  public Sterman(Layout layout, int firm, Optional<Integer> chosenTarget) {
    Network network = layout.network;
    Layout.FirmRows at = layout.firm(firm);
    coefficients = network.settings().sterman();
    meanDemand = network.volumes().mean(firm);
    List<Link> links = network.topology().incoming(firm).mapToObj(network::link).toList();
    double delay = links.stream().mapToInt(Link::delay).average().orElseThrow();
    target =
        chosenTarget
            .map(Integer::doubleValue)
            .orElse(meanDemand * (1 + coefficients.beta() * delay));
    limits = links.stream().mapToInt(Link::limit).toArray();
    honest = layout.honestActions(firm);
    View view = layout.observation(firm);
    stock = view.indexOf(at.stock());
    backlog = view.indexOf(at.backlog());
    position = view.indexOf(at.position());
    requests = at.claims().stream().mapToInt(claim -> view.indexOf(claim.request())).toArray();
    forecast = meanDemand;
  }

  @Override
  public void reset(long seed) {
    forecast = meanDemand;
    started = false;
  }

  @Override
  public void act(float[] observation, int[] action) {
    System.arraycopy(honest, 0, action, 0, honest.length);
    double asked = 0;
    for (int request : requests) {
      asked += observation[request];
    }
    forecast += started ? coefficients.theta() * (asked - forecast) : 0;
    started = true;
    double net = observation[stock] - observation[backlog];
    double onOrder = observation[position] - net;
    double gap = target - net - coefficients.beta() * onOrder;
    long order = Math.max(0, Math.round(forecast + coefficients.alpha() * gap));
    for (int head = 0; head < limits.length; head++) {
      action[head] =
          (int) Math.min((order + limits.length - 1 - head) / limits.length, limits[head]);
    }
  }

  /** The same without rounding. */
  @Override
  public void write(Place place) {
    LaneProgram program = place.step();
    IntUnaryOperator seen = place.observation()::get;
    int smoothed = program.newRow();
    int rate = program.newRow();
    place.start().copy(smoothed, program.constant(meanDemand));
    place.start().copy(rate, program.constant(0));
    int order = program.newRow();
    program.sum(order, Arrays.stream(requests).map(seen).toArray());
    program.subtract(order, order, smoothed);
    program.multiply(order, order, rate);
    program.add(smoothed, smoothed, order);
    program.copy(rate, program.constant(coefficients.theta()));
    int counted = program.newRow();
    program.subtract(counted, seen.applyAsInt(stock), seen.applyAsInt(backlog));
    program.subtract(order, seen.applyAsInt(position), counted);
    program.multiply(order, order, program.constant(coefficients.beta()));
    program.add(counted, counted, order);
    program.subtract(counted, counted, program.constant(target));
    program.multiply(counted, counted, program.constant(coefficients.alpha()));
    program.orderUpTo(order, smoothed, counted);
    program.divide(order, order, program.constant(limits.length));
    for (int head = 0; head < limits.length; head++) {
      program.min(place.actions().get(head), order, program.constant(limits[head]));
    }
  }
}
