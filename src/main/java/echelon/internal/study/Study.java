package echelon.internal.study;

import com.google.gson.JsonObject;
import echelon.core.BadInputException;
import echelon.internal.benchmark.Solver;
import echelon.internal.io.Csv;
import echelon.internal.io.Names;
import echelon.internal.json.Bundled;
import echelon.internal.json.Change;
import echelon.internal.json.Node;
import echelon.internal.json.RecordReader;
import echelon.internal.json.RecordWriter;
import echelon.internal.random.RandomStream;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Models;
import echelon.internal.scenario.Scenario;
import echelon.internal.scenario.ScenarioFile;
import echelon.internal.solve.search.RandomProblems;
import echelon.internal.store.PolicySpec;
import echelon.internal.store.RunSpec;
import echelon.internal.train.RunPlan;
import echelon.internal.train.RunRequest;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A study file, checked: every cell is known to make a valid run. */
public final class Study {
  private static final int USUAL_SEEDS = 10;

  /** A catalogue has many runs, so each is shorter unless the study says otherwise. */
  private static final long CATALOGUE_DAYS = 50_000_000;

  private static final int CATALOGUE_EPISODES = 1_000;
  private static final int MAX_RUNS = 200_000;
  private static final List<String> RENAMED = List.of("sac", "ppo");

  private final String name;
  private final Path folder;
  private final Node file;
  final StudySpec spec;
  private final List<Setting> extra = new ArrayList<>();
  private final Grid grid;
  private final List<Long> seeds;
  private final List<String> keys = new ArrayList<>();
  private final Set<String> defaultAgents = ConcurrentHashMap.newKeySet();
  private final StudyScenarios scenarios;

  private final boolean catalogue;

  private final List<String> notes = new ArrayList<>();
  private boolean gradientFits = true;

  /** Reads a study file or a bundled study, with {@code path=value} overrides. */
  public Study(String fileOrName, List<Change> overrides) {
    Node node = Bundled.STUDIES.open(fileOrName);
    name = Bundled.stem(fileOrName);
    folder = Bundled.folderOf(fileOrName);
    for (Change override : overrides) {
      String[] parts = override.assignment().split("=", 2);
      if (parts.length < 2 || StudySpec.owns(parts[0])) {
        node = node.with(override);
      } else {
        extra.add(new Setting(parts[0].strip(), parts[1], override.source(), true));
      }
    }
    file = node;
    spec = RecordReader.read(node.upToVersion(StudySpec.VERSION), StudySpec.class);
    List<String> columns =
        spec.axes().fields().values().stream()
            .flatMap(axis -> Factor.column(axis).stream())
            .toList();
    catalogue = !columns.isEmpty();
    scenarios = new StudyScenarios(spec.scenario(), folder, columns);
    List<Setting> common = Stream.concat(fixed().stream(), extra.stream()).toList();
    grid =
        new Grid(
            spec.axes(),
            spec.reference(),
            column -> scenarios.values(common, column, backtests(), spec.axes(), notes));
    seeds = readSeeds();
    for (StudySpec.Tally tally : spec.tallies()) {
      Node place = file.field("tallies").orElseThrow();
      tally.by().ifPresent(by -> Grid.find(by, grid.names(), "axis", place));
    }
    try {
      checkRuns();
    } catch (BadInputException refused) {
      replaceGradient(refused);
    }
  }

  /** Cells are compared with each other, so all get es if one rules out the scenario's gradient. */
  private void replaceGradient(BadInputException refused) {
    if (!defaultAgents.remove(ScenarioFile.GRADIENT)) {
      throw refused;
    }
    gradientFits = false;
    try {
      checkRuns();
    } catch (BadInputException alsoRefused) {
      throw refused;
    }
    notes.add(ScenarioFile.replacedByEs(refused));
  }

  private void checkRuns() {
    keys.clear();
    for (int run = 0; run < runs(); run++) {
      Job job = job(run);
      keys.add(job.key());
      if (run % seeds.size() == 0) {
        job.check();
      }
    }
  }

  private List<Long> readSeeds() {
    Node given = spec.seeds().orElse(file);
    List<Long> listed =
        given.isList()
            ? given.elements().stream().map(seed -> RecordReader.read(seed, long.class)).toList()
            : List.of();
    int usual = spec.task() == StudySpec.Task.TRAIN && !catalogue ? USUAL_SEEDS : 1;
    int count =
        given.isList()
            ? listed.size()
            : spec.seeds().map(number -> RecordReader.read(number, int.class)).orElse(usual);
    if (count < 1 || Set.copyOf(listed).size() < listed.size()) {
      throw given.error("seeds must be a number from 1 up, or a list of different seeds");
    }
    if ((long) count * grid.size() > MAX_RUNS) {
      throw given.error("the study has more than the limit of " + MAX_RUNS + " runs");
    }
    return given.isList() ? listed : LongStream.rangeClosed(1, count).boxed().toList();
  }

  /** Whether its metrics are those of scoreboards, whose names are known beforehand. */
  boolean scores() {
    return spec.task() == StudySpec.Task.TRAIN || spec.task() == StudySpec.Task.SOLVE;
  }

  /**
   * Refuses unknown metrics. The constructor does not, so that the stored results of a study with a
   * misspelt metric still open.
   */
  public void checkMetrics() {
    if (scores() && !MetricCheck.wanted(spec).isEmpty()) {
      MetricCheck.require(
          spec,
          backtests(),
          IntStream.range(0, grid.size())
              .mapToObj(cell -> open(settings(cell * seeds.size())).scenario()),
          file.field("metrics").orElse(file));
    }
  }

  /** Whether an axis runs over a column of the sales file. */
  boolean isCatalogue() {
    return catalogue;
  }

  /** Whether each run is also played on the held-out periods. */
  public boolean backtests() {
    return spec.backtest().orElse(catalogue && spec.task() == StudySpec.Task.TRAIN);
  }

  /** What was left out of it, and why. */
  public List<String> notes() {
    return notes;
  }

  /** The file's name without its ending. */
  public String name() {
    return name;
  }

  public String title() {
    return spec.title().isBlank() ? name : spec.title();
  }

  public Grid grid() {
    return grid;
  }

  public List<Long> seeds() {
    return seeds;
  }

  /** Runs are numbered cell by cell, and within a cell seed by seed. */
  public int runs() {
    return grid.size() * seeds.size();
  }

  public int cell(int run) {
    return run / seeds.size();
  }

  public long seed(int run) {
    return seeds.get(run % seeds.size());
  }

  /** See {@link Job#key}. */
  public String key(int run) {
    return keys.get(run);
  }

  public String describe(int run) {
    return (grid.names().isEmpty() ? "" : grid.describe(cell(run)) + ", ") + "seed " + seed(run);
  }

  /** The file as it was run. */
  public JsonObject toJson() {
    JsonObject json = RecordWriter.versioned(StudySpec.VERSION, spec).deepCopy();
    if (spec.agents().isEmpty() && defaultAgents.size() < 2) {
      json.addProperty(
          "agents", defaultAgents.stream().findAny().orElse(ScenarioFile.USUAL_AGENTS));
    }
    extra.forEach(
        setting -> json.getAsJsonObject("set").add(setting.field(), Node.literal(setting.value())));
    return json;
  }

  /** A run's settings. Those in the file's {@code set} may be overridden, but no others. */
  private List<Setting> settings(int run) {
    List<Setting> varied =
        Stream.concat(grid.settings(cell(run)).stream(), draws(seed(run)).stream()).toList();
    List<Setting> settings = new ArrayList<>(extra);
    for (Setting setting : varied) {
      for (Setting earlier : settings) {
        if (setting.erases(earlier)) {
          throw new BadInputException(
              "%s %s would have no effect, because the study varies %s"
                  .formatted(earlier.place(), earlier.field(), setting.field()));
        }
      }
      settings.add(setting);
    }
    settings.addAll(0, fixed());
    return settings;
  }

  private List<Setting> fixed() {
    return spec.set().fields().entrySet().stream()
        .map(field -> Setting.of(field.getKey(), field.getValue()))
        .toList();
  }

  private ScenarioFile open(List<Setting> settings) {
    ScenarioFile opened = scenarios.open(settings, backtests());
    defaultAgents.add(defaultLearner(opened, settings));
    return opened;
  }

  /** On a bundled network it is es, as in the results that users have stored for such studies. */
  private String defaultLearner(ScenarioFile opened, List<Setting> settings) {
    boolean replaced =
        opened.agents().equals(ScenarioFile.GRADIENT)
            && (!gradientFits || scenarios.isBundled(settings));
    return replaced ? ScenarioFile.ES : opened.agents();
  }

  Job job(int run) {
    return job(run, UnaryOperator.identity());
  }

  /**
   * The key that a run had while {@code sac} and {@code ppo} named the uncalibrated settings, so
   * that results stored then still open.
   */
  String formerKey(int run) {
    Predicate<String> renamed =
        name -> Names.match(name, RENAMED).isPresent() && !new File(name).isFile();
    return job(run, name -> renamed.test(name) ? name.strip() + "-uncalibrated" : name).key();
  }

  private Job job(int run, UnaryOperator<String> learner) {
    List<Setting> settings = settings(run);
    if (spec.task() != StudySpec.Task.TRAIN) {
      for (Setting setting : settings) {
        if (setting.replacesAgents() || setting.changesLearner()) {
          throw new BadInputException(
              setting.place() + " " + setting.field() + " needs \"task\": \"train\"");
        }
      }
    }
    if (spec.task() == StudySpec.Task.SEARCH) {
      Node shape =
          scenarios.source(settings).with(Setting.changes(settings, Setting::changesScenario));
      return new Job.Search(RecordReader.read(shape, RandomProblems.Shape.class), seed(run));
    }
    ScenarioFile opened = open(settings);
    Scenario scenario = opened.scenario();
    return switch (spec.task()) {
      case TRAIN -> training(opened, settings, seed(run), learner);
      case NEGOTIATE -> new Job.Negotiate(Models.node(scenario), terms(scenario));
      case COMPARE -> new Job.Compare(Models.node(scenario));
      default -> {
        boolean seeded = settings.stream().anyMatch(setting -> setting.field().endsWith(".seed"));
        Scenario solved = seeded ? scenario : scenario.reseeded(seed(run));
        yield new Job.Solve(Models.node(solved), seed(run), spec.episodes());
      }
    };
  }

  private Job training(
      ScenarioFile opened, List<Setting> settings, long seed, UnaryOperator<String> learner) {
    Optional<String> named =
        Setting.last(settings, Setting::replacesAgents).map(Node::text).or(spec::agents);
    String agents = learner.apply(named.map(this::beside).orElse(defaultLearner(opened, settings)));
    List<String> players = new ArrayList<>();
    for (String given : spec.seats()) {
      int start = given.indexOf('=') + 1;
      players.add(given.substring(0, start) + learner.apply(beside(given.substring(start))));
    }
    List<Change> changes = Setting.changes(settings, Setting::changesLearner);
    boolean usual =
        named.isEmpty() && changes.isEmpty() && players.isEmpty() && agents.equals(ScenarioFile.ES);
    Optional<Long> days = Optional.of(CATALOGUE_DAYS).filter(any -> catalogue && usual);
    RunRequest request =
        new RunRequest(agents, players, changes, false, days, Optional.empty(), seed);
    RunSpec run = new RunPlan(request, new Benchmarks(opened.scenario())).spec();
    if (run.seats().stream().anyMatch(PolicySpec.Frozen.class::isInstance)) {
      throw file.field("seats")
          .orElseThrow()
          .error("\"seats\" takes agent settings, benchmarks and rules, but not other runs");
    }
    Optional<Integer> episodes =
        catalogue ? Optional.of(spec.episodes().orElse(CATALOGUE_EPISODES)) : spec.episodes();
    return new Job.Train(run, episodes, spec.deviation(), backtests());
  }

  private Solver.Terms terms(Scenario scenario) {

    int payer = spec.terms().paidBy().map(scenario::agent).orElse(0);
    return new Solver.Terms(spec.terms().cost(), payer, spec.terms().fromEvenSplit());
  }

  private String beside(String fileOrName) {
    return Bundled.beside(folder, fileOrName);
  }

  /** One seed draws the same problem in every cell, so that cells can be paired. */
  private List<Setting> draws(long seed) {
    RandomStream random = new RandomStream(RandomStream.derive(seed, "study draws"));
    Map<String, Double> drawn = new LinkedHashMap<>();
    for (StudySpec.Draw draw : spec.random()) {
      double value = draw.from() + random.nextDouble() * (draw.to() - draw.from());
      value *= draw.times().map(drawn::get).orElse(1.0);
      drawn.put(draw.field(), value + draw.plus().map(drawn::get).orElse(0.0));
    }
    String place = file.field("random").orElse(file).place() + ":";
    return drawn.entrySet().stream()
        .map(draw -> new Setting(draw.getKey(), Csv.number(draw.getValue()), place, false))
        .toList();
  }
}
