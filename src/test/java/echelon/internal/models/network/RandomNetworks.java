package echelon.internal.models.network;

import echelon.internal.data.DemandDistribution;
import echelon.internal.json.Node;
import echelon.internal.models.network.spec.NetworkSettings;
import echelon.internal.models.network.spec.NetworkSettings.Channel;
import echelon.internal.models.network.spec.NetworkSettings.DemandPart;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.models.network.spec.NetworkSettings.Horizon;
import echelon.internal.models.network.spec.NetworkSettings.Link;
import echelon.internal.models.network.spec.NetworkSettings.Shortage;
import echelon.internal.models.network.spec.NetworkSettings.Topic;
import echelon.internal.random.RandomStream;
import echelon.internal.scenario.Models;
import echelon.internal.scenario.Scenario;
import echelon.internal.sim.Incentive;
import echelon.internal.sim.Sharing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded networks that use every field. */
public final class RandomNetworks {
  private final Random random;

  private RandomNetworks(long seed) {
    random = new Random(RandomStream.derive(seed, 0));
  }

  static NetworkSettings draw(long seed) {
    return new RandomNetworks(seed).settings();
  }

  public static Node node(long seed) {
    return Models.node(Scenario.of(new SupplyNetwork.Provider(), draw(seed)));
  }

  /** Reads a scenario's fields, written with single quotes. */
  static Scenario open(String fields) {
    return Models.read(
        Node.parse("test", ("{'model': 'network', " + fields + "}").replace('\'', '"')));
  }

  private <T> T pick(T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  private NetworkSettings settings() {
    int count = 1 + random.nextInt(7);
    List<Link> links = new ArrayList<>();
    for (int buyer = 0; buyer < count; buyer++) {
      for (int left = 1 + random.nextInt(2); left > 0; left--) {
        links.add(link(random.nextInt(buyer + 1) - 1, buyer));
      }
    }
    Collections.shuffle(links, random);
    List<Firm> firms = new ArrayList<>();
    List<Channel> channels = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String name = "f" + i;
      boolean sells =
          random.nextInt(3) == 0
              || links.stream().noneMatch(link -> link.from().equals(Optional.of(name)));
      firms.add(firm(name, sells));
      Topic about = pick(Topic.values());
      Sharing mode = pick(Sharing.values());
      if (i > 0
          && (sells || about != Topic.DEMAND)
          && (firms.get(i).foresight().isPresent() || about != Topic.FORECAST)) {
        channels.add(
            new Channel(
                name,
                List.of("f" + random.nextInt(i)),
                about,
                Optional.of(mode),
                random.nextInt(3) + (mode.chosen() ? 1 : 0),
                random.nextInt(2) * 0.3,
                random.nextInt(2) * 0.9));
      }
    }
    Collections.shuffle(firms, random);
    return new NetworkSettings(
        Optional.of(30),
        pick(Horizon.values()),
        Optional.empty(),
        pick(Incentive.values()),
        Sharing.TRUTH,
        firms,
        links,
        channels,
        new NetworkSettings.StermanCoefficients(0.4, 0.3, 0.3),
        List.of(),
        true);
  }

  private Link link(int supplier, int buyer) {
    return new Link(
        Optional.empty(),
        Optional.of("f" + supplier).filter(any -> supplier >= 0),
        "f" + buyer,
        random.nextInt(3),
        random.nextInt(4),
        random.nextInt(4) * 0.7,
        random.nextInt(2) * 1.3,
        Optional.of(1 + random.nextInt(9)),
        Optional.of(distribution()).filter(any -> supplier < 0 && random.nextBoolean()));
  }

  private DemandDistribution distribution() {
    return new DemandDistribution.Poisson(1 + random.nextInt(4));
  }

  private Firm firm(String name, boolean sells) {
    return new Firm(
        name,
        random.nextDouble(),
        random.nextInt(5),
        Optional.of(4 + random.nextInt(9)).filter(any -> random.nextInt(3) == 0),
        random.nextDouble(),
        Stream.generate(
                () ->
                    new DemandPart(
                        distribution(),
                        Optional.of(random.nextInt(3)).filter(any -> random.nextBoolean())))
            .limit(sells ? 1 + random.nextInt(2) : 0)
            .toList(),
        sells ? random.nextInt(2) * 5.5 : 0,
        pick(Shortage.values()),
        3 * random.nextDouble(),
        pick(NetworkSettings.RationingRule.values()),
        random.nextInt(6) == 0);
  }
}
