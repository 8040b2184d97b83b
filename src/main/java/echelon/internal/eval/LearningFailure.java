package echelon.internal.eval;

import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Method;
import echelon.internal.learn.EsSettings;
import echelon.internal.play.Batchable;
import echelon.internal.play.Estimate;
import echelon.internal.store.PolicyMapping;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells from a scoreboard that learning has failed, or seems too good. */
record LearningFailure(Evaluation board, JointPolicy learned) {
  /**
   * A shortfall is clear if it exceeds both its 95% margin and this share of the other row's
   * controllable cost.
   */
  private static final double CLEAR = 0.01;

  /** What to tell the user, if the learned joint policy has learners and they did clearly badly. */
  Optional<String> note() {
    if (beatsTheOptimum()) {
      return Optional.of(
          "Warning: these policies seem to beat a proven optimum. Episodes may be too short to"
              + " represent the long run; lengthen them and their warm-up.");
    }
    if (learned.sources().isEmpty()) {
      return Optional.empty();
    }
    if (clearlyBelow(PolicyMapping.RANDOM)) {
      return Optional.of(failed("the learned policies do worse than acting at random"));
    }
    if (!learned.cooperated()) {
      return Optional.of(
              "The learners end below calibrated, the rule from which they started. Selfish firms"
                  + " need not raise the total, so look at their deviation gains before you blame"
                  + " the training.")
          .filter(any -> clearlyBelow(Evaluation.CALIBRATED));
    }
    return Stream.concat(Benchmark.RULES.stream(), Stream.of(Evaluation.CALIBRATED))
        .filter(rule -> clearlyBelow(rule))
        .max(Comparator.comparingDouble(rule -> board.row(rule).orElseThrow().total()))
        .map(rule -> failed("the learners cooperate, yet do worse than " + rule));
  }

  /** By twice the 95% margin, which sampling error hardly ever reaches. */
  private boolean beatsTheOptimum() {
    Estimate own = board.row(Evaluation.LEARNED).orElseThrow().estimate().orElseThrow();
    return own.count() >= 100
        && board
            .row(Benchmark.TEAM_OPTIMUM)
            .filter(row -> List.of(Method.EXACT, Method.BOUNDED).contains(row.result().method()))
            .filter(
                row -> own.mean() - row.total() > 2 * own.margin() + 1e-6 * Math.abs(row.total()))
            .isPresent();
  }

  private boolean clearlyBelow(String name) {
    if (board.row(name).isEmpty()) {
      return false;
    }
    Evaluation.Row other = board.row(name).get();
    Estimate own = board.row(Evaluation.LEARNED).orElseThrow().estimate().orElseThrow();
    Estimate unpaired = new Estimate(own.mean() - other.total(), own.stderr(), own.count());
    Estimate difference = board.difference(other).orElse(unpaired);
    double size = board.controllable(other).map(Estimate::mean).orElse(other.total());
    return -difference.mean() > Math.max(difference.margin(), CLEAR * Math.abs(size));
  }

  private String failed(String symptom) {
    boolean es =
        learned.sources().stream()
            .allMatch(source -> source.spec().learners().get(0).settings() instanceof EsSettings);
    boolean differentiable =
        board.scenario().newEnvironment() instanceof Batchable own && own.whyNoGradient().isEmpty();
    String other = !es ? "the es learner, " : differentiable ? "the gradient learner, " : "";
    boolean partners = learned.sources().size() < board.scenario().agents().size();
    return "Learning failed: "
        + symptom
        + ". Try "
        + other
        + "more days or another seed"
        + (partners ? ", unless a partner that does not learn is to blame." : ".");
  }
}
