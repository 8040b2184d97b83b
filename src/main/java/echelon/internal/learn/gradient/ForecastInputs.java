package echelon.internal.learn.gradient;

import echelon.core.Feature;
import echelon.internal.learn.calibration.Calibration;
import echelon.internal.learn.calibration.InputScaling;
import echelon.internal.learn.policy.FrameStack;
import echelon.internal.learn.policy.Normalisation;
import echelon.internal.learn.policy.Normaliser;
import echelon.internal.play.Moments;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * How a {@link ForecastCorrection} is shown its observations: divided by the demand's scale, and
 * then standardised by what its rule meets.
 */
public final class ForecastInputs {
  /** A ratio's spread counts as at least this, so that one that hardly moves gets no great gain. */
  private static final double LEAST_SPREAD = 0.2;

  /**
   * Another input's spread counts as at least this share of its range, which holds for a rare
   * holiday too.
   */
  private static final double LEAST_SHARE = 0.25;

  final Normalisation normalisation;
  private final List<Feature> features;
  private final List<String> ignored;
  private final Normaliser normaliser;
  private final List<Moments> seen;

  /** The {@code ignored} observations get no weight. */
  public ForecastInputs(ForecastRule rule, List<String> unitless, List<String> ignored) {
    this.ignored = ignored;
    features = rule.agent.observations();
    List<Integer> scales =
        rule.forms.stream().map(form -> rule.agent.indexOf(form.scale())).toList();
    // A learner that plays several firms has their observations in turn, each under the firm's
    // name.
    Function<String, Integer> scaleOf =
        name ->
            scales.stream()
                .filter(scale -> owner(features.get(scale).name()).equals(owner(name)))
                .findFirst()
                .orElse(scales.get(0));
    normalisation =
        new Normalisation(
            features.stream()
                .map(Feature::name)
                .map(
                    name ->
                        unitless.contains(FrameStack.presentName(name)) ? -1 : scaleOf.apply(name))
                .toList(),
            IntStream.range(0, scales.size())
                .mapToObj(head -> new Normalisation.Level(scales.get(head), rule.level(head)))
                .toList());
    normaliser = new Normaliser(normalisation, 1);
    seen = Stream.generate(Moments::new).limit(features.size()).toList();
  }

  private static String owner(String name) {
    return StringUtils.substringBefore(name, '.');
  }

  /** Notes an observation that was met under the rule. */
  public void add(float[] observation) {
    float[] inputs = normaliser.inputs(observation);
    IntStream.range(0, inputs.length).forEach(i -> seen.get(i).add(inputs[i]));
  }

  InputScaling scaling() {
    List<Calibration.Input> inputs = new ArrayList<>();
    for (int i = 0; i < features.size(); i++) {
      Feature feature = features.get(i);
      double least =
          normalisation.scales().get(i) >= 0
              ? LEAST_SPREAD
              : LEAST_SHARE * (feature.max() - feature.min());
      boolean used = !ignored.contains(FrameStack.presentName(feature.name()));
      inputs.add(
          new Calibration.Input(
              seen.get(i).mean(), used ? Math.max(least, Math.sqrt(seen.get(i).variance())) : 0));
    }
    return new InputScaling(inputs);
  }
}
