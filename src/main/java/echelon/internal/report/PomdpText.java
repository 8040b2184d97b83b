package echelon.internal.report;

import com.google.gson.JsonObject;
import echelon.core.Scoring;
import echelon.internal.benchmark.Method;
import echelon.internal.io.Names;
import echelon.internal.json.RecordWriter;
import echelon.internal.play.Estimate;
import echelon.internal.pomdp.PointSolver;
import echelon.internal.pomdp.PomdpResult;
import echelon.internal.pomdp.PomdpTables;
import echelon.internal.solve.Interval;
import java.util.Formatter;
import java.util.Locale;

/** A solved POMDP file, for people and for programs. */
public final class PomdpText {
  private static final String SAVED = "saved-policy";
  private static final String PROGRESS = "%8s %14s %14s %12s %9s %9s";

  private PomdpText() {}

  public static String progressHeading() {
    return PROGRESS.formatted("seconds", "lower", "upper", "gap", "beliefs", "vectors");
  }

  public static String progress(double seconds, PomdpTables tables, PointSolver solver) {
    Interval value = shown(tables, solver.value());
    return PROGRESS.formatted(
        Numbers.fixed(seconds, 2),
        Numbers.fixed(value.lower(), 5),
        Numbers.fixed(value.upper(), 5),
        Numbers.fixed(value.width(), 5),
        solver.beliefs(),
        solver.vectors());
  }

  private static Interval shown(PomdpTables tables, Interval reward) {
    return tables.isCost() ? reward.negated() : reward;
  }

  private static Scoring scoring(PomdpTables tables) {
    return new Scoring(
        tables.isCost() ? Scoring.Measure.COST : Scoring.Measure.REWARD,
        Scoring.Per.DISCOUNTED,
        Integer.MAX_VALUE);
  }

  public static String text(PomdpResult result) {
    PomdpTables tables = result.tables();
    String measure = Names.of(scoring(tables).measure());
    Formatter text = new Formatter(Locale.ROOT);
    text.format("%s: %,d states, ", result.file(), tables.states().count());
    text.format("%,d actions, ", tables.actions().count());
    text.format("%,d observations, ", tables.observations().count());
    text.format(
        "discount %s%s\n\n",
        tables.discount(), result.horizon() > 0 ? ", horizon " + result.horizon() : "");
    if (result.solved().isPresent()) {
      PomdpResult.Solved solved = result.solved().get();
      String range = Numbers.range(shown(tables, solved.value()), 5);
      text.format("The optimal discounted %s lies between %s.\n", measure, range);
      text.format(
          "%s stopped on %s after %.2f s, ",
          solved.algorithm(), Names.of(solved.stop()), solved.seconds());
      text.format("with %,d beliefs and %,d alpha vectors.\n", solved.beliefs(), solved.vectors());
    }
    Estimate simulated = result.simulated();
    double mean = scoring(tables).shown(simulated.mean());
    text.format("The policy's simulated %s is %.4f +/- %.4f ", measure, mean, simulated.margin());
    text.format("(95%% CI, %,d episodes, seed %d).\n", simulated.count(), result.seed());
    return text + result.warning().map(line -> line + "\n").orElse("");
  }

  public static JsonObject json(PomdpResult result) {
    PomdpTables tables = result.tables();
    JsonObject simulated = ScoreboardJson.estimate(result.simulated(), scoring(tables));
    JsonObject policies = new JsonObject();
    if (result.solved().isPresent()) {
      PomdpResult.Solved solved = result.solved().get();
      JsonObject row = RecordWriter.of(shown(tables, solved.value()));
      row.addProperty("method", Names.of(Method.BOUNDED));
      row.add("total", RecordWriter.write(scoring(tables).shown(solved.value().lower())));
      row.add("simulated", simulated);
      row.addProperty("stoppedOn", Names.of(solved.stop()));
      row.addProperty("seconds", solved.seconds());
      row.addProperty("beliefs", solved.beliefs());
      row.addProperty("vectors", solved.vectors());
      policies.add(Names.of(solved.algorithm()), row);
    } else {
      simulated.addProperty("method", Names.of(Method.SIMULATED));
      policies.add(SAVED, simulated);
    }
    JsonObject json = new JsonObject();
    json.addProperty("model", "pomdp");
    json.addProperty("measure", Names.of(scoring(tables).measure()));
    json.addProperty("per", Names.of(scoring(tables).per()));
    if (result.horizon() > 0) {
      json.addProperty("horizon", result.horizon());
    }
    json.add("policies", policies);
    json.addProperty("episodes", result.simulated().count());
    json.addProperty("seed", result.seed());
    json.add("notes", RecordWriter.write(result.warning().stream().toList()));
    return json;
  }
}
