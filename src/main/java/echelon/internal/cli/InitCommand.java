package echelon.internal.cli;

import com.google.gson.JsonObject;
import echelon.core.BadInputException;
import echelon.internal.data.CsvColumn;
import echelon.internal.data.DemandDistribution;
import echelon.internal.data.DemandFiles;
import echelon.internal.data.DemandSummary;
import echelon.internal.data.History;
import echelon.internal.json.Bundled;
import echelon.internal.json.Change;
import echelon.internal.json.Node;
import echelon.internal.json.RecordReader;
import echelon.internal.json.RecordWriter;
import echelon.internal.scenario.BundledModel;
import echelon.internal.scenario.Models;
import echelon.internal.scenario.Scenario;
import echelon.internal.scenario.ScenarioFile;
import echelon.spi.Model;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description = "Write a starter scenario to edit, sized from your demand file if you give one.",
    footer = {
      "",
      "Examples:",
      "  echelon init --demand sales.csv --column fish",
      "  echelon init joint-replenishment --out trucks.json"
    })
final class InitCommand extends Subcommand {
  private static final double PEAK = 0.999;
  private static final String LEARNER = "es";

  @Parameters(
      paramLabel = "MODEL",
      arity = "0..1",
      description = "One of the models in echelon list (default: factory-retailer).")
  String model = "factory-retailer";

  @Option(
      names = "--demand",
      paramLabel = "FILE",
      description = "A CSV file with a row for each day.")
  @Nullable Path demand;

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description = "Its column of demand, if several hold numbers.")
  @Nullable String column;

  @Option(
      names = "--skip-if",
      paramLabel = "NAME",
      description = "A column that is 1 on days to leave out, such as closed ones.")
  @Nullable String skipIf;

  @Option(
      names = "--hold-out",
      paramLabel = "N",
      description =
          "The last days to keep for --backtest: a number, or a share below 1 (default: 0.2).")
  double holdOut = 0.2;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The new file (default: scenario.json).")
  Path file = Path.of("scenario.json");

  @Override
  public void run() {
    Model<?> chosen = Models.named(model);
    OutputFiles.check(file);
    if (Files.exists(file)) {
      throw new BadInputException(file + ": already exists; remove it, or choose another --out");
    }
    Node scenario = starter(chosen).with(new Change("agents=" + LEARNER, "init"));
    Path folder = Objects.requireNonNull(file.toAbsolutePath().normalize().getParent());
    if (demand == null) {
      refuse(List.of("--column", "--skip-if", "--hold-out")::contains, "goes with --demand");
    } else if (chosen instanceof BundledModel<?> bundled) {
      scenario =
          scenario.with(
              bundled.sizing.apply(sizing(demand, folder)).stream()
                  .map(change -> new Change(change, demand + " gives"))
                  .toList());
    } else {
      throw new BadInputException("--demand is not available for " + chosen.name());
    }
    String summary = ScenarioFile.read(scenario, folder).scenario().problem().summary();
    // The file should be read afresh each time, so its content stays out.
    scenario =
        scenario.rewritten(
            node -> node.field("data").isPresent(),
            node -> Node.literal(node.without("data").toString()));
    OutputFiles.write(
        file,
        "// The prices and costs are placeholders: put in your own.\n" + scenario.readable(),
        err());
    out()
        .println(
            "%s: %s\nNext: echelon train %s"
                .formatted(
                    file, summary, file.toString().contains(" ") ? "\"" + file + "\"" : file));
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

  private DemandSummary sizing(Path csv, Path folder) {
    Path absolute = csv.toAbsolutePath().normalize();
    Path name =
        Objects.equals(absolute.getRoot(), folder.getRoot())
            ? folder.relativize(absolute)
            : absolute;
    JsonObject json = new JsonObject();
    json.addProperty("kind", "csv");
    json.addProperty("file", name.toString().replace(File.separatorChar, '/'));
    json.addProperty(
        "column",
        column != null
            ? column
            : CsvColumn.read(csv, Optional.empty(), Optional.ofNullable(skipIf)).name());
    Optional.ofNullable(skipIf).ifPresent(flag -> json.addProperty("skipIf", flag));
    json.addProperty(
        "holdOut", within("--hold-out", holdOut, 0, History.MAX_KEPT_DAYS).orElseThrow());
    DemandDistribution.Recorded distribution =
        (DemandDistribution.Recorded)
            RecordReader.read(
                DemandFiles.load(Node.parse(file.toString(), json.toString()), folder),
                DemandDistribution.class);
    err().println(distribution.describe());
    History history = distribution.history();
    json.add("data", RecordWriter.addFields(new JsonObject(), history));
    return new DemandSummary(
        json.toString(),
        history.mean(),
        history.variance(),
        Math.max(1, distribution.tabulate().quantile(PEAK)),
        history.heldOut());
  }
}
