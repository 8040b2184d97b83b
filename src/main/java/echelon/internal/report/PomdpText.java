package echelon.internal.report;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import echelon.core.Scoring;
import echelon.internal.benchmark.Method;
import echelon.internal.io.Names;
import echelon.internal.pomdp.PointSolver;
import echelon.internal.pomdp.PomdpResult;
import echelon.internal.pomdp.PomdpTables;
import echelon.internal.solve.Interval;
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
    StringBuilder text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "%s: %,d states, %,d actions, %,d observations, discount %s%s\n\n",
                result.file(),
                tables.states().count(),
                tables.actions().count(),
                tables.observations().count(),
                tables.discount(),
                result.horizon() > 0 ? ", horizon " + result.horizon() : ""));
    result
        .solved()
        .ifPresent(
            solved ->
                text.append(
                    String.format(
                        Locale.ROOT,
                        "The optimal discounted %s lies between %s.\n"
                            + "%s stopped on %s after %.2f s, with %,d beliefs and %,d alpha"
                            + " vectors.\n",
                        Names.of(scoring(tables).measure()),
                        Numbers.range(shown(tables, solved.value()), 5),
                        solved.algorithm(),
                        Names.of(solved.stop()),
                        solved.seconds(),
                        solved.beliefs(),
                        solved.vectors())));
    return text.append(
            String.format(
                Locale.ROOT,
                "The policy's simulated %s is %.4f +/- %.4f (95%% CI, %,d episodes, seed %d).\n",
                Names.of(scoring(tables).measure()),
                scoring(tables).shown(result.simulated().mean()),
                result.simulated().margin(),
                result.simulated().count(),
                result.seed()))
        .append(result.warning().map(line -> line + "\n").orElse(""))
        .toString();
  }

  public static JsonObject json(PomdpResult result) {
    PomdpTables tables = result.tables();
    JsonObject simulated = new JsonObject();
    simulated.add("total", Numbers.json(scoring(tables).shown(result.simulated().mean())));
    simulated.add("stderr", Numbers.json(result.simulated().stderr()));
    JsonObject policies = new JsonObject();
    if (result.solved().isPresent()) {
      PomdpResult.Solved solved = result.solved().get();
      JsonObject row = Numbers.json(shown(tables, solved.value()));
      row.addProperty("method", Names.of(Method.BOUNDED));
      row.add("total", Numbers.json(scoring(tables).shown(solved.value().lower())));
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
    json.add("notes", new Gson().toJsonTree(result.warning().stream().toList()));
    return json;
  }
}
