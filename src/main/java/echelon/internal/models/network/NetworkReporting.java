package echelon.internal.models.network;

import echelon.internal.data.Panel;
import echelon.internal.io.Names;
import echelon.internal.models.network.sim.DateRows;
import echelon.internal.models.network.sim.InfoRows;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.models.network.spec.Topology;
import echelon.internal.play.Moments;
import echelon.internal.sim.Diagram;
import echelon.internal.sim.Honesty;
import echelon.internal.sim.Margin;
import echelon.internal.sim.OperatingFigures;
import echelon.internal.sim.Reception;
import echelon.internal.sim.Reporting;
import echelon.internal.sim.TraceLayout;
import echelon.internal.sim.TraceLayout.Chart;
import echelon.internal.sim.TraceLayout.Column;
import echelon.spi.Indicators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A network's info entries, operating figures and replay. Not changed once made. */
final class NetworkReporting implements Reporting {

  private static final List<String> TOTALS =
      List.of("demand", "forecast", "stock", "backlog", "lost", "inTransit");

  private final Network network;
  private final Topology topology;
  private final List<Column> columns = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();

  /** The rows that add up to each entry. */
  private final List<int[]> sources = new ArrayList<>();

  private final List<Diagram.Firm> firms = new ArrayList<>();
  private final List<Diagram.Link> links = new ArrayList<>();
  private final List<Diagram.Message> messages = new ArrayList<>();

  /** The channels whose honesty is measured; in a large network, only the first few. */
  private final Map<ChannelReporting, Diagram.Sent> channels = new LinkedHashMap<>();

  /** The firms that are reported together, from the customers up. */
  private final Map<String, List<Integer>> groups = new LinkedHashMap<>();

  NetworkReporting(Layout layout) {
    network = layout.network;
    topology = network.topology();
    IntStream.range(0, network.firms()).forEach(firm -> addFirm(layout, firm));
    IntStream.range(0, network.links()).forEach(link -> addLink(layout, link));
    IntStream.range(0, network.reports().size()).forEach(report -> addChannel(layout, report));
    for (String figure : TOTALS) {
      int[] rows =
          IntStream.range(0, columns.size())
              .filter(i -> columns.get(i).key().endsWith("." + figure))
              .flatMap(i -> Arrays.stream(sources.get(i)))
              .toArray();
      if (rows.length > 0) {
        add(figure, rows);
      }
    }
    layout.dates().ifPresent(this::addDates);
    List<Integer> upwards =
        IntStream.range(0, network.firms())
            .boxed()
            .sorted(Comparator.comparing(topology::stage))
            .toList();
    int stages = topology.stage(upwards.get(upwards.size() - 1)) + 1;
    for (int firm : upwards) {
      String group = network.firms() <= Network.FEW ? name(firm) : stretch(firm, stages);
      groups.computeIfAbsent(group, any -> new ArrayList<>()).add(firm);
    }
  }

  /** A long line of stages is reported in a few stretches. */
  private String stretch(int firm, int stages) {
    int each = (stages - 1) / Network.FEW + 1;
    int first = topology.stage(firm) / each * each + 1;
    return each == 1
        ? "stage" + first
        : "stages" + first + "-" + Math.min(first + each - 1, stages);
  }

  private String name(int firm) {
    return network.firm(firm).name();
  }

  private String add(String key, int... rows) {
    positions.put(key, columns.size());
    columns.add(Column.of(key, key.replace('.', ' ')));
    sources.add(rows);
    return key;
  }

  private void addFirm(Layout layout, int index) {
    Firm firm = network.firm(index);
    Layout.FirmRows at = layout.firm(index);
    String start = firm.name() + ".";
    Optional<String> demand =
        firm.demand().stream()
            .findAny()
            .map(any -> add(start + "demand", at.customers().request()));
    if (demand.isPresent()) {
      add(start + "sold", at.customers().shipped());
      add(start + "unfilled", at.customers().owed());
      // A firm that also supplies others forecasts more than its customers' demand.
      if (network.forecasts() && topology.stage(index) == 0) {
        add(start + "forecast", layout.forecast(index, false).made);
      }
    }
    firms.add(
        new Diagram.Firm(
            firm.name(),
            topology.stage(index),
            add(start + "stock", at.stock()),
            add(start + (firm.backlogs() ? "backlog" : "lost"), at.unmet()),
            firm.backlogs(),
            demand));
    if (firm.discards()) {
      add(start + "discarded", at.overflow(), at.perished());
    }
  }

  private void addDates(DateRows rows) {
    Panel panel = network.history().orElseThrow().panel();
    add(TraceLayout.DATE, rows.date);
    columns.set(
        columns.size() - 1,
        new Column(
            TraceLayout.DATE,
            TraceLayout.DATE,
            IntStream.range(0, panel.end()).mapToObj(panel::label).toList()));
    if (!panel.columns().isEmpty()) {
      add("series", rows.copy);
    }
  }

  private void addLink(Layout layout, int link) {
    Layout.LinkRows at = layout.link(link);
    String order = add(network.prefix(link) + "order", at.order());
    add(network.prefix(link) + "shipped", at.claim().shipped());
    links.add(
        new Diagram.Link(
            Optional.of(topology.supplier(link)).filter(firm -> firm != Topology.OUTSIDE),
            topology.buyer(link),
            order,
            add(network.prefix(link) + "inTransit", at.inTransit().toArray())));
  }

  private void addChannel(Layout layout, int index) {
    Network.Report report = network.reports().get(index);
    Layout.ReportRows at = layout.report(index);
    ChannelReporting channel = new ChannelReporting(layout, index);
    String told = add(channel.entry(), at.heard());
    Optional<String> heard = at.choice().map(choice -> add(told + ".heard", choice.heard()));
    Optional<Diagram.Sent> sent = Optional.empty();
    if (channels.size() < Network.FEW
        && (network.reports().size() <= Network.FEW || !report.truthful())) {
      sent =
          Optional.of(
              new Diagram.Sent(
                  add(told + ".truth", at.truth()),
                  add(told + ".spoke", at.spoke()),
                  add(told + ".said", at.said())));
      channels.put(channel, sent.get());
    }
    String about = Names.of(report.about());
    Optional<Diagram.Sent> lies = sent.filter(any -> !report.truthful());
    messages.add(
        new Diagram.Message(report.sender(), report.receivers(), about, told, heard, lies));
  }

  @Override
  public List<Reception> receptions() {
    return channels.keySet().stream().map(ChannelReporting::reception).toList();
  }

  @Override
  public Optional<Margin> margin() {
    int[] sellers = network.sellers().toArray();
    int[] demands = at(Arrays.stream(sellers).mapToObj(firm -> name(firm) + ".demand"));
    double[] costs = network.leastUnitCosts();
    double[] margins =
        Arrays.stream(sellers)
            .mapToDouble(firm -> network.firm(firm).price() - costs[firm])
            .toArray();
    double mean =
        IntStream.range(0, sellers.length)
            .mapToDouble(i -> margins[i] * network.demand(sellers[i]).orElseThrow().mean())
            .sum();
    ToDoubleFunction<double[]> ofPeriod =
        info -> {
          double sum = 0;
          for (int i = 0; i < margins.length; i++) {
            sum += margins[i] * info[demands[i]];
          }
          return sum;
        };
    return Optional.of(
            new Margin(mean * (network.finite() ? network.settings().length() : 1), ofPeriod))
        .filter(any -> mean != 0);
  }

  InfoRows info() {
    return new InfoRows(columns.stream().map(Column::key).toList(), sources);
  }

  private int[] at(Stream<String> keys) {
    return keys.mapToInt(key -> Objects.requireNonNull(positions.get(key))).toArray();
  }

  private ToDoubleFunction<double[]> sum(Stream<String> keys) {
    int[] entries = at(keys);
    return info -> {
      double sum = 0;
      for (int entry : entries) {
        sum += info[entry];
      }
      return sum;
    };
  }

  /** The entries of what customers and outside firms order from some firms. */
  private Stream<String> need(List<Integer> members) {
    return Stream.concat(
        members.stream().flatMap(firm -> firms.get(firm).demand().stream()),
        members.stream()
            .flatMapToInt(topology::outgoing)
            .filter(link -> !members.contains(topology.buyer(link)))
            .mapToObj(link -> links.get(link).order()));
  }

  private Diagram.Stage stage(String name, List<Integer> members) {
    // Of a stretch of stages, only the orders that leave it count.
    return new Diagram.Stage(
        name,
        members.stream()
            .flatMapToInt(topology::incoming)
            .filter(link -> !members.contains(topology.supplier(link)))
            .mapToObj(link -> links.get(link).order())
            .toList(),
        members.stream()
            .flatMapToInt(topology::atOrBelow)
            .distinct()
            .boxed()
            .flatMap(firm -> firms.get(firm).demand().stream())
            .toList());
  }

  @Override
  public Indicators newIndicators() {
    OperatingFigures figures = new OperatingFigures();
    int[] demands = at(network.sellers().mapToObj(firm -> name(firm) + ".demand"));
    int[] unfilled = at(network.sellers().mapToObj(firm -> name(firm) + ".unfilled"));
    figures.fillRate(
        "fillRate",
        "customers' fill rate",
        figures.mean(OperatingFigures.sum(demands, unfilled, Math::min)),
        figures.mean(sum(Stream.of("demand"))));
    groups.forEach((name, members) -> addFigures(figures, name, members));
    channels.forEach(
        (channel, sent) -> {
          int[] entries = at(Stream.of(sent.truth(), sent.spoke(), sent.said()));
          boolean mayLie = !network.reports().get(channel.index()).truthful();
          new Honesty(entries[0], entries[1], entries[2])
              .addTo(figures, channel.key(), channel.label(), mayLie);
        });
    return figures;
  }

  private void addFigures(OperatingFigures figures, String name, List<Integer> members) {
    Diagram.Stage stage = stage(name, members);
    Moments orders = figures.track(sum(stage.orders().stream()));
    Moments demand = figures.track(sum(stage.demands().stream()));
    Moments need = figures.track(sum(need(members)));
    DoubleSupplier stock = figures.mean(sum(members.stream().map(i -> firms.get(i).stock())));
    DoubleSupplier unmet = figures.mean(sum(members.stream().map(i -> firms.get(i).shortage())));
    DoubleSupplier bullwhip = () -> orders.variance() / demand.variance();
    figures
        .amount(name + "MeanStock", name + " mean stock", stock)
        .amount(name + "Shortage", name + " backlog or lost", unmet);
    // Over a catalogue, the variances would mostly be those between its series.
    if (network.settings().each().isEmpty()) {
      figures.amount(name + "Bullwhip", name + " bullwhip ratio", bullwhip);
    }
    figures.share(
        name + "Inflation", name + " orders over need", () -> orders.mean() / need.mean() - 1);
  }

  @Override
  public TraceLayout trace() {
    List<String> totals = TOTALS.stream().filter(positions::containsKey).toList();
    List<String> brief = new ArrayList<>(totals);
    List<Chart> charts = new ArrayList<>();
    if (totals.contains("forecast")) {
      charts.add(new Chart("Demand and its forecast", List.of("forecast"), List.of("demand")));
    }
    if (network.links() <= Network.FEW) {
      List<String> orders = links.stream().map(Diagram.Link::order).toList();
      charts.add(new Chart("Orders", orders, List.of("demand")));
      charts.add(new Chart("Stock", firms.stream().map(Diagram.Firm::stock).toList(), List.of()));
      List<String> shortages = firms.stream().map(Diagram.Firm::shortage).toList();
      charts.add(new Chart("Backlog and lost sales", shortages, List.of()));
      brief = new ArrayList<>(totals.subList(0, totals.indexOf("stock")));
      for (int firm = 0; firm < firms.size(); firm++) {
        brief.addAll(topology.incoming(firm).mapToObj(orders::get).toList());
        brief.addAll(List.of(firms.get(firm).stock(), firms.get(firm).shortage()));
      }
    } else {
      charts.add(new Chart("All firms together", totals, List.of()));
    }
    if (network.history().isPresent()) {
      brief.add(0, TraceLayout.DATE);
    }
    messages.stream()
        .flatMap(message -> message.sent().stream())
        .flatMap(sent -> Stream.of(sent.truth(), sent.spoke(), sent.said()))
        .forEach(brief::add);
    List<Diagram.Stage> stages =
        groups.entrySet().stream().map(group -> stage(group.getKey(), group.getValue())).toList();
    Diagram diagram = new Diagram(firms, links, messages, stages);
    return new TraceLayout(columns, charts, List.of(), brief, Optional.of(diagram));
  }
}
