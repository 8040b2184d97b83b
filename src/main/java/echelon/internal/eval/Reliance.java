package echelon.internal.eval;

import echelon.core.ActionHead;
import echelon.core.Policy;
import echelon.core.Sight;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.play.Moments;
import echelon.internal.play.Sample;
import echelon.internal.random.RandomStream;
import echelon.internal.scenario.BundledProblem;
import echelon.internal.scenario.Scenario;
import echelon.internal.sim.Reception;
import echelon.spi.Indicator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * How much receivers rely on a channel. Each episode is played twice on the same demand, and the
 * second time they hear the messages of the episode before, which look as plausible but carry no
 * information.
 */
public record Reliance(Scenario scenario, Reception channel) {
  private static final int EPISODES = 1_000;
  private static final int DAYS = 20_000;

  /** A receiver's policy, which notes what it hears and orders, and may hear something else. */
  private static final class Listener implements Policy {
    final Policy policy;
    final Reception.Receiver receiver;
    List<float[]> heard = new ArrayList<>();
    List<int[]> actions = new ArrayList<>();
    List<float[]> instead = List.of();
    private float excess;

    Listener(Policy policy, Reception.Receiver receiver) {
      this.policy = policy;
      this.receiver = receiver;
    }

    @Override
    public void reset(long seed) {
      policy.reset(seed);
      heard = new ArrayList<>();
      actions = new ArrayList<>();
      excess = 0;
    }

    @Override
    public void act(float[] observation, int[] action) {
      float[] shown = observation.clone();
      if (heard.size() < instead.size() && sight() == Sight.OWN) {
        float[] other = instead.get(heard.size());
        receiver.inputs().forEach(input -> shown[input] = other[input]);
        excess += other[receiver.inputs().get(0)] - observation[receiver.inputs().get(0)];
        receiver.remainder().ifPresent(input -> shown[input] -= excess);
      }
      policy.act(shown, action);
      heard.add(shown);
      actions.add(action.clone());
    }

    @Override
    public Sight sight() {
      return policy.sight();
    }
  }

  private static List<Reception> channels(Scenario scenario) {
    return scenario.problem() instanceof BundledProblem own
        ? own.reporting().receptions()
        : List.of();
  }

  public static Stream<String> keys(Scenario scenario) {
    return channels(scenario).stream()
        .flatMap(channel -> figures(channel, 0, 0, 0))
        .map(Indicator::key);
  }

  private static Stream<Indicator> figures(
      Reception channel, double orders, double receivers, double all) {
    return Stream.of(
        Indicator.amount(
            channel.key() + "OrderChange", channel.label() + " shuffled: orders move", orders),
        Indicator.amount(channel.key() + "ReceiverLoss", "  receivers lose", receivers),
        Indicator.amount(channel.key() + "TotalLoss", "  all lose", all));
  }

  public static List<Indicator> of(Scenario scenario, JointPolicy policies, int most, long seed) {
    int episodes = Math.min(most, scenario.affordableEpisodes(EPISODES, DAYS));
    return channels(scenario).stream()
        .flatMap(channel -> new Reliance(scenario, channel).measure(policies, episodes, seed))
        .toList();
  }

  private Stream<Indicator> measure(JointPolicy policies, int episodes, long seed) {
    List<Listener> listeners =
        channel.receivers().stream()
            .map(receiver -> new Listener(policies.policy(receiver.agent()), receiver))
            .toList();
    JointPolicy listening = policies;
    for (Listener listener : listeners) {
      listening = listening.with(listener.receiver.agent(), () -> listener);
    }
    EpisodeRunner runner = listening.runner(scenario);
    Moments change = new Moments();
    Moments receivers = new Moments();
    Moments all = new Moments();
    IntPredicate listens =
        agent -> channel.receivers().stream().anyMatch(receiver -> receiver.agent() == agent);
    runner.simulate(1, RandomStream.derive(seed, episodes));
    List<List<float[]>> before = listeners.stream().map(listener -> listener.heard).toList();
    for (int episode = 0; episode < episodes; episode++) {
      listeners.forEach(listener -> listener.instead = List.of());
      Sample real = runner.simulate(1, RandomStream.derive(seed, episode));
      List<List<int[]>> actions = listeners.stream().map(listener -> listener.actions).toList();
      for (int i = 0; i < listeners.size(); i++) {
        listeners.get(i).instead = before.get(i);
      }
      before = listeners.stream().map(listener -> listener.heard).toList();
      Sample shuffled = runner.simulate(1, RandomStream.derive(seed, episode));
      for (int i = 0; i < listeners.size(); i++) {
        compare(listeners.get(i), actions.get(i), change);
      }
      receivers.add(real.of(listens).total().mean() - shuffled.of(listens).total().mean());
      all.add(real.total().mean() - shuffled.total().mean());
    }
    return figures(channel, change.mean(), receivers.mean(), all.mean());
  }

  /** Adds, for each day, by how many units the listener's orders differ from the real ones. */
  private void compare(Listener listener, List<int[]> real, Moments change) {
    List<ActionHead> heads = scenario.agents().get(listener.receiver.agent()).actions();
    List<int[]> shuffled = listener.actions;
    for (int day = scenario.scoring().warmUp();
        day < Math.min(real.size(), shuffled.size());
        day++) {
      double units = 0;
      for (int head = 0; head < heads.size(); head++) {
        if (heads.get(head).stock().isPresent()) {
          units += Math.abs(real.get(day)[head] - shuffled.get(day)[head]);
        }
      }
      change.add(units);
    }
  }
}
