package echelon.internal.cli;

import com.google.gson.JsonPrimitive;
import echelon.core.BadInputException;
import echelon.internal.data.DemandNotes;
import echelon.internal.data.DemandSummary;
import echelon.internal.data.History;
import echelon.internal.data.Note;
import echelon.internal.data.Patterns;
import echelon.internal.data.Recorded;
import echelon.internal.data.Recorded.Fit;
import echelon.internal.data.StoreDemands;
import echelon.internal.io.Csv;
import echelon.internal.io.Names;
import echelon.internal.json.Bundled;
import echelon.internal.json.Change;
import echelon.internal.json.Node;
import echelon.internal.json.RecordReader;
import echelon.internal.json.RecordWriter;
import echelon.internal.report.InitJson;
import echelon.internal.sales.SalesFile;
import echelon.internal.sales.SalesQuery;
import echelon.internal.scenario.BundledModel;
import echelon.internal.scenario.Models;
import echelon.internal.scenario.Scenario;
import echelon.internal.scenario.ScenarioFile;
import echelon.spi.Model;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description = "Write a starter scenario to edit, sized from your sales file if you give one.",
    footer = {
      "",
      "Examples:",
      "  echelon init --demand sales.csv --column fish",
      "  echelon init network --demand till.xlsx --where item=jam --stores shop",
      "  echelon init network --demand sales.csv --each store --each item --known promotion",
      "  echelon init joint-replenishment --out trucks.json"
    })
final class InitCommand extends Subcommand {

  private static final String USUAL = "factory-retailer";
  private static final String NETWORK = "network";

  @Parameters(
      paramLabel = "MODEL",
      arity = "0..1",
      description =
          "One of the models in echelon list (default: factory-retailer, or network where the"
              + " demand needs it).")
  @Nullable String model;

  @Option(
      names = "--demand",
      paramLabel = "FILE",
      description = "Your sales, as CSV or .xlsx: a row for each day, each sale or each item.")
  @Nullable Path demand;

  @Mixin SalesOptions sales = new SalesOptions();

  @Option(
      names = "--stores",
      paramLabel = "NAME",
      description = "A column of stores: each becomes a firm below one warehouse.")
  @Nullable String stores;

  @Option(
      names = "--each",
      paramLabel = "NAME",
      description =
          "A column, such as item, with a copy of the network for each value and one policy for"
              + " all. Repeatable.")
  List<String> each = new ArrayList<>();

  @Option(
      names = "--fit",
      paramLabel = "FIT",
      description =
          "history, empirical, poisson or negative-binomial (default: history in a network with"
              + " enough dates, else empirical).")
  @Nullable String fit;

  @Option(
      names = "--weekdays",
      negatable = true,
      description =
          "Whether an independent fit follows the weekday, in a network (default: if it clearly"
              + " does).")
  @Nullable Boolean weekdays;

  @Option(
      names = "--hold-out",
      paramLabel = "N",
      description =
          "The last periods to keep for --backtest: a number, or a share below 1 (default: 0.2).")
  double holdOut = 0.2;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The new file (default: scenario.json).")
  Path file = Path.of("scenario.json");

  @Option(names = "--json", description = "Print one JSON object and nothing else.")
  boolean json;

  private final List<String> warnings = new ArrayList<>();

  @Override
  public void run() {
    Optional<String> needsNetwork = optionOfNetworks();
    Model<?> chosen =
        Models.named(model != null ? model : needsNetwork.isPresent() ? NETWORK : USUAL);
    checkOutputs(file);
    if (Files.exists(file)) {
      throw new BadInputException(file + ": already exists; remove it, or choose another --out");
    }
    Path folder = Objects.requireNonNull(file.toAbsolutePath().normalize().getParent());
    if (demand == null) {
      refuse(option -> !List.of("MODEL", "--out", "--json").contains(option), "goes with --demand");
      write(chosen, starter(chosen), folder, Optional.empty());
      return;
    }
    if (!(chosen instanceof BundledModel<?> bundled)) {
      throw new BadInputException("--demand is not available for " + chosen.name());
    }
    if (needsNetwork.isPresent() && !chosen.name().equals(NETWORK)) {
      throw new BadInputException(needsNetwork.get() + " needs the model " + NETWORK);
    }
    Function<Fit, StoreDemands> reader = reader(demand, folder);
    Optional<Fit> asked = askedFit();
    StoreDemands read = reader.apply(asked.orElse(Fit.EMPIRICAL));
    BundledModel<?> fitting = fitting(bundled, read.summary().peak());
    if (asked.isEmpty()
        && weekdays == null
        && fitting.name().equals(NETWORK)
        && read.isLongEnough()) {
      read.weekdayEffect().ifPresent(effect -> tellWeekdays(effect, "The forecasts follow it."));
      read = reader.apply(Fit.HISTORY);
    }
    boolean history = read.demands().get(0).moves();
    read = history ? read : withWeekdays(read, fitting);
    tellPatterns(read, history);
    DemandSummary summary = read.summary();
    double variance = fitting.variance(summary);
    if (Math.abs(variance - summary.variance()) > 0.02 * summary.variance()) {
      warnings.add(
          Names.format(
              "%s keeps the mean, but its demand has a variance of %.2f where the file's has %.2f;"
                  + " %s keeps both",
              fitting.name(), variance, summary.variance(), NETWORK));
    }
    List<Change> changes =
        fitting.sizing.apply(summary).stream()
            .map(change -> new Change(change, demand + " gives"))
            .toList();
    Node sized = starter(fitting).with(changes);
    write(fitting, history ? forHistory(sized) : sized, folder, Optional.of(read));
  }

  /** The first option that only a network can follow. */
  private Optional<String> optionOfNetworks() {
    Map<String, Boolean> options = new LinkedHashMap<>();
    options.put("--stores", stores != null);
    options.put("--weekdays", Boolean.TRUE.equals(weekdays));
    options.put("--each", !each.isEmpty());
    options.put("--known", !sales.known.isEmpty());
    options.put("--fit history", Names.of(Fit.HISTORY).equalsIgnoreCase(fit));
    return options.keySet().stream().filter(options::get).findFirst();
  }

  private Optional<Fit> askedFit() {
    Optional<Fit> named =
        Optional.ofNullable(fit)
            .map(text -> RecordReader.read(Node.of(new JsonPrimitive(text), "--fit"), Fit.class));
    boolean needsHistory = !each.isEmpty() || !sales.known.isEmpty();
    if (needsHistory && named.orElse(Fit.HISTORY) != Fit.HISTORY) {
      throw new BadInputException("--each and --known need --fit history");
    }
    Optional<Fit> asked = needsHistory ? Optional.of(Fit.HISTORY) : named;
    if (weekdays != null && asked.equals(Optional.of(Fit.HISTORY))) {
      throw new BadInputException(
          "--weekdays is for the independent fits; a history always follows the weekday");
    }
    return asked;
  }

  private void tellPatterns(StoreDemands read, boolean history) {
    List<String> found = Patterns.in(read.demands());
    if (!found.isEmpty()) {
      tell(
          "Demand moves: %s. %s",
          String.join("; ", found),
          history
              ? "The scenario plays the real dates in order."
              : "This fit ignores that; init network --fit history would follow it.");
    } else if (history) {
      tell(
          "No drift, yearly season or correlation was found. The scenario plays the real dates in"
              + " order, unless you give another --fit.");
    }
  }

  /**
   * A history chooses the length of its windows. Series that are not split into stores each stand
   * for one shop.
   */
  private Node forHistory(Node sized) {
    Node scenario = sized.without("periods");
    if (each.isEmpty()) {
      return scenario;
    }
    scenario = scenario.with(new Change("each=" + RecordWriter.write(each), "--each"));
    if (stores != null) {
      return scenario;
    }
    Node shop = scenario.field("firms").orElseThrow().elements().get(1);
    return scenario
        .without("channels")
        .without("sharing")
        .with(
            Change.all(
                List.of(
                    "firms=[" + shop + "]",
                    "firms.0.name=shop",
                    "links=[{\"to\": \"shop\", \"leadTime\": 2}]"),
                "init"));
  }

  /** Reads the file once, for any fit. */
  private Function<Fit, StoreDemands> reader(Path sheet, Path folder) {
    Path absolute = sheet.toAbsolutePath().normalize();
    Path name =
        Objects.equals(absolute.getRoot(), folder.getRoot())
            ? folder.relativize(absolute)
            : absolute;
    if (Names.within("--hold-out", holdOut, 0, History.MAX_KEPT_DAYS).orElseThrow() > 1
        && holdOut % 1 > 0) {
      throw new BadInputException("--hold-out must be a share below 1, or a whole number");
    }
    String stored = name.toString().replace(File.separatorChar, '/');
    SalesQuery query = sales.query();
    Optional<String> storeColumn = Optional.ofNullable(stores);
    SalesFile opened =
        new SalesFile(
            sheet,
            query,
            Stream.concat(storeColumn.stream(), each.stream()).toList(),
            SalesOptions.WORDING);
    return chosen ->
        StoreDemands.read(opened, new Recorded(stored, query, chosen, holdOut), storeColumn, each);
  }

  /** The model, or the network if the user named none and demand is too large for it. */
  private BundledModel<?> fitting(BundledModel<?> chosen, int peak) {
    if (peak <= chosen.mostDemand()) {
      return chosen;
    }
    String limit =
        Names.format(
            "demand reaches %,d units a period, and %s takes %,d",
            peak, chosen.name(), chosen.mostDemand());
    if (model != null) {
      double unit =
          sales.query().unit().orElse(1.0)
              * Math.pow(10, Math.ceil(Math.log10((double) peak / chosen.mostDemand())));
      throw new BadInputException(
          "%s: %s; give --unit %s, or choose the model %s"
              .formatted(demand, limit, Csv.number(unit), NETWORK));
    }
    warnings.add(limit + ", so the scenario is a " + NETWORK);
    return (BundledModel<?>) Models.named(NETWORK);
  }

  private void tellWeekdays(double effect, String consequence) {
    tell(
        "The weekday explains %s%.0f%% of the variance. %s",
        stores == null ? "" : "up to ", 100 * effect, consequence);
  }

  private StoreDemands withWeekdays(StoreDemands read, Model<?> chosen) {
    if (Boolean.TRUE.equals(weekdays) && !read.demands().get(0).history().hasWeekdays()) {
      throw new BadInputException(
          "--weekdays needs days with dates, which " + demand + " does not give");
    }
    Optional<Double> effect = read.weekdayEffect().filter(any -> weekdays == null);
    boolean network = chosen.name().equals(NETWORK);
    if (effect.isPresent()) {
      tellWeekdays(
          effect.get(),
          network
              ? "Demand follows it, unless you give --no-weekdays."
              : "Only the model network can follow it.");
    }
    return Boolean.TRUE.equals(weekdays) || (network && effect.isPresent())
        ? read.withWeekdays()
        : read;
  }

  private void write(Model<?> chosen, Node starter, Path folder, Optional<StoreDemands> read) {
    String learner = chosen.name().equals(NETWORK) ? ScenarioFile.GRADIENT : ScenarioFile.ES;
    Node scenario = starter.with(new Change("agents=" + learner, "init"));
    String summary = ScenarioFile.read(scenario, folder).scenario().problem().summary();
    List<Recorded> demands = read.map(StoreDemands::demands).orElse(List.of());
    DemandNotes.of(List.copyOf(demands)).forEach(note -> err().println(note.text()));
    warnings.forEach(warning -> err().println(Note.warning(warning).text()));
    warnings.addAll(0, DemandNotes.warnings(demands));
    // The sales file should be read afresh on each use, so its data is left out of the scenario.
    scenario =
        scenario.rewritten(
            node -> node.field("data").or(() -> node.field("sales")).isPresent(),
            node -> node.without("data").without("sales").json());
    String per = demands.isEmpty() ? "" : " A period is a " + demands.get(0).period().noun() + ".";
    String comment = "// The prices and costs are placeholders: put in your own." + per + "\n";
    write(file, comment + scenario.readable());
    if (json) {
      out().print(Node.print(InitJson.of(file, chosen.name(), read, warnings)));
    } else {
      String typed = file.toString().contains(" ") ? "\"" + file + "\"" : file.toString();
      out().printf("%s: %s%nNext: echelon train %s%n", file, summary, typed);
    }
  }

  private static Node starter(Model<?> model) {
    if (model instanceof BundledModel<?> bundled) {
      return Bundled.SCENARIOS.open(bundled.example);
    }
    Node defaults = Node.of("{}", model.name() + " has no starter");
    Record settings =
        model
            .starter()
            .map(Record.class::cast)
            .orElseGet(() -> RecordReader.read(defaults, model.settingsType()));
    return Models.node(Scenario.of(model, settings));
  }
}
