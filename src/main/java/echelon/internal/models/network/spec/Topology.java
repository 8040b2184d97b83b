package echelon.internal.models.network.spec;

import echelon.internal.io.Names;
import echelon.internal.models.network.spec.NetworkSettings.Channel;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.models.network.spec.NetworkSettings.Link;
import echelon.internal.models.network.spec.NetworkSettings.Topic;
import echelon.internal.sim.Sharing;
import echelon.spi.InvalidFieldException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Who supplies whom. Firms and links go by their positions in the scenario. Immutable. */
public final class Topology {
  /** The supplier of a link that comes from outside the network. */
  public static final int OUTSIDE = -1;

  private static final String OUTSIDE_NAME = "outside";

  final List<Firm> firms;
  final List<Link> links;
  private final List<String> names;
  private final int[] suppliers;
  private final int[] buyers;
  private final int[][] incoming;
  private final int[][] outgoing;
  private final List<Integer> upstreamFirst = new ArrayList<>();
  private final BitSet[] atOrBelow;
  private final int[] stages;

  /** Refuses unknown names, cycles, and firms without a supplier or a customer. */
  Topology(List<Firm> firms, List<Link> links) {
    this.firms = firms;
    this.links = links;
    names = firms.stream().map(Firm::name).toList();
    if (firms.isEmpty()) {
      throw new InvalidFieldException("firms", "must hold at least one firm");
    }
    for (int firm = 0; firm < firms.size(); firm++) {
      if (Names.match(names.get(firm), names.subList(0, firm)).isPresent()) {
        throw new InvalidFieldException("firms." + firm + ".name", "is taken by an earlier firm");
      }
    }
    suppliers = new int[links.size()];
    buyers = new int[links.size()];
    for (int link = 0; link < links.size(); link++) {
      String field = "links." + link;
      suppliers[link] =
          links.get(link).from().map(name -> firm(name, field + ".from")).orElse(OUTSIDE);
      buyers[link] = firm(links.get(link).to(), field + ".to");
    }
    incoming = linksByFirm(buyers);
    outgoing = linksByFirm(suppliers);
    atOrBelow = new BitSet[firms.size()];
    stages = new int[firms.size()];
    for (int firm = firms.size() - 1; firm >= 0; firm--) {
      visit(firm, new ArrayList<>());
    }
    Collections.reverse(upstreamFirst);
    IntStream.range(0, firms.size()).forEach(this::requireTrade);
    IntStream.range(0, links.size()).forEach(this::requireOwnName);
  }

  private void requireOwnName(int link) {
    Optional<String> name = links.get(link).name();
    if (name.isEmpty()) {
      return;
    }
    List<String> taken = new ArrayList<>(names);
    taken.add(OUTSIDE_NAME);
    links.subList(0, link).forEach(earlier -> earlier.name().ifPresent(taken::add));
    if (Names.match(name.get(), taken).isPresent()) {
      throw new InvalidFieldException(
          "links." + link + ".name", "is taken by a firm, an earlier link or the outside");
    }
  }

  private int[][] linksByFirm(int[] ends) {
    return IntStream.range(0, firms.size())
        .mapToObj(
            firm -> IntStream.range(0, ends.length).filter(link -> ends[link] == firm).toArray())
        .toArray(int[][]::new);
  }

  /** Depth first toward the customers, along a {@code path} of firms. */
  private void visit(int firm, List<Integer> path) {
    if (atOrBelow[firm] != null) {
      return;
    }
    BitSet below = new BitSet();
    below.set(firm);
    path.add(firm);
    for (int link : outgoing[firm]) {
      int buyer = buyers[link];
      if (path.contains(buyer)) {
        StringJoiner cycle = new StringJoiner(" -> ");
        path.subList(path.indexOf(buyer), path.size()).forEach(each -> cycle.add(names.get(each)));
        throw new InvalidFieldException(
            "links." + link, "closes a cycle: " + cycle.add(names.get(buyer)));
      }
      visit(buyer, path);
      below.or(atOrBelow[buyer]);
      stages[firm] = Math.max(stages[firm], stages[buyer] + 1);
    }
    path.remove(path.size() - 1);
    atOrBelow[firm] = below;
    upstreamFirst.add(firm);
  }

  private void requireTrade(int firm) {
    String name = names.get(firm);
    if (incoming[firm].length == 0) {
      throw new InvalidFieldException(
          "firms." + firm,
          "(%s) has no supplier; for one outside, add the link {\"to\": \"%s\"}"
              .formatted(name, name));
    }
    if (outgoing[firm].length == 0 && firms.get(firm).demand().isEmpty()) {
      throw new InvalidFieldException(
          "firms." + firm,
          "(" + name + ") has no customer; give it a demand, or a link to another firm");
    }
  }

  void check(List<Channel> channels, Sharing usual) {
    Set<String> told = new HashSet<>();
    for (int i = 0; i < channels.size(); i++) {
      Channel channel = channels.get(i);
      String field = "channels." + i;
      int sender = firm(channel.from(), field + ".from");
      if (channel.about() == Topic.DEMAND && firms.get(sender).demand().isEmpty()) {
        throw new InvalidFieldException(
            field + ".about", "is demand, but " + names.get(sender) + " has no demand to tell of");
      }
      if (channel.about() == Topic.FORECAST && firms.get(sender).foresight().isEmpty()) {
        throw new InvalidFieldException(
            field + ".about",
            "is forecast, but no part of " + names.get(sender) + "'s demand has a knownAhead");
      }
      Sharing mode = channel.sharing().orElse(usual);
      if (mode.chosen() && channel.delay() == 0) {
        throw new InvalidFieldException(
            field,
            "needs a delay of at least 1 under "
                + Names.of(mode)
                + " sharing, so that the sender has seen what it reports");
      }
      if (channel.to().isEmpty()) {
        throw new InvalidFieldException(field + ".to", "must name at least one firm");
      }
      for (String name : channel.to()) {
        int receiver = firm(name, field + ".to");
        if (receiver == sender || !told.add(sender + " " + receiver + " " + channel.about())) {
          throw new InvalidFieldException(
              field + ".to", "names " + names.get(receiver) + ", which knows that figure already");
        }
      }
    }
  }

  private int firm(String name, String field) {
    return Names.match(name, names)
        .map(names::indexOf)
        .orElseThrow(
            () ->
                new InvalidFieldException(field, "names an " + Names.unknown("firm", name, names)));
  }

  /** The firm of a name that has been checked. */
  public int firm(String name) {
    return firm(name, "");
  }

  public List<String> names() {
    return names;
  }

  public int supplier(int link) {
    return suppliers[link];
  }

  public int buyer(int link) {
    return buyers[link];
  }

  public IntStream incoming(int firm) {
    return Arrays.stream(incoming[firm]);
  }

  /** A firm's first incoming link, which is its only one if it has a single supplier. */
  public int firstLink(int firm) {
    return incoming[firm][0];
  }

  /** All links into this link's buyer, itself included. */
  public IntStream intoBuyerOf(int link) {
    return incoming(buyers[link]);
  }

  public IntStream outgoing(int firm) {
    return Arrays.stream(outgoing[firm]);
  }

  /** Every firm comes after all its suppliers. */
  public List<Integer> upstreamFirst() {
    return upstreamFirst;
  }

  public List<Integer> downstreamFirst() {
    List<Integer> reversed = new ArrayList<>(upstreamFirst);
    Collections.reverse(reversed);
    return reversed;
  }

  /** A firm and all that its goods can reach. */
  public IntStream atOrBelow(int firm) {
    return atOrBelow[firm].stream();
  }

  /** The settings of the firms {@link #atOrBelow} this one. */
  Stream<Firm> firmsAtOrBelow(int firm) {
    return atOrBelow(firm).mapToObj(firms::get);
  }

  public boolean reaches(int firm, int other) {
    return atOrBelow[firm].get(other);
  }

  /** The most links between a firm and the end of the network; 0 if it supplies no firm. */
  public int stage(int firm) {
    return stages[firm];
  }

  /** Whether the firms stand in one line, each with a single supplier. */
  public boolean isSerial() {
    return buyers.length == firms.size() && stages[upstreamFirst.get(0)] == firms.size() - 1;
  }

  /** The start of the names of a link's quantities at one end; empty for a firm's only supply. */
  public String label(int link, boolean atBuyer) {
    return atBuyer && incoming[buyers[link]].length == 1 ? "" : name(link, atBuyer) + ".";
  }

  /**
   * What tells a link from the others at one end: its own name, or else the firm at its other end,
   * with a number if several links join the two.
   */
  public String name(int link, boolean atBuyer) {
    int[] here = atBuyer ? incoming[buyers[link]] : outgoing[suppliers[link]];
    IntFunction<String> other =
        each ->
            links.get(each).name().orElse(atBuyer ? supplierName(each) : names.get(buyers[each]));
    long earlier =
        Arrays.stream(here)
            .filter(each -> each < link && other.apply(each).equals(other.apply(link)))
            .count();
    return other.apply(link) + (earlier == 0 ? "" : "." + (earlier + 1));
  }

  private String supplierName(int link) {
    return suppliers[link] == OUTSIDE ? OUTSIDE_NAME : names.get(suppliers[link]);
  }
}
