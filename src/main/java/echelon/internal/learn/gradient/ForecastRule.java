package echelon.internal.learn.gradient;

import echelon.core.AgentSpec;
import echelon.internal.learn.Adam;
import echelon.internal.learn.Diagnostics;
import echelon.internal.learn.FirstOrderLearner;
import echelon.internal.learn.GradientSettings;
import echelon.internal.learn.calibration.LevelRule;
import echelon.internal.learn.policy.Head;
import echelon.internal.learn.policy.OutputLayout;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.nn.Activation;
import echelon.internal.nn.Architecture;
import echelon.internal.nn.Weights;
import echelon.internal.play.ForecastForm;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.nd4j.shade.guava.primitives.Doubles;
import org.nd4j.shade.guava.primitives.Floats;

/**
 * The rule from which a learner on a history starts: a blend of its forecasts, plus a safety factor
 * times their error, plus a constant. Those numbers follow the simulator's gradient.
 */
public final class ForecastRule implements FirstOrderLearner {
  /** The longest step, in each number's own unit. It falls to 0 along a cosine. */
  private static final double STEP = 0.2;

  /**
   * The most weight of a slow forecast. Shifts in demand are rare and dear, so a history without
   * one must not stop the rule from reacting.
   */
  private static final double MOST_SLOW = 0.7;

  final AgentSpec agent;
  final List<ForecastForm> forms;
  final List<Head> heads;

  private final Architecture architecture;

  /** The weights where all numbers are 0. */
  private final double[] base;

  private final List<Term> terms = new ArrayList<>();
  private final double[] numbers;
  private final Adam adam;
  private final Diagnostics diagnostics = new Diagnostics(GradientSettings.DIAGNOSTICS);

  /** A number, its unit and bounds, and the multiples of it that it adds to some weights. */
  private record Term(
      double start, double unit, double least, double most, Map<Integer, Integer> weights) {}

  /** Each of the agent's actions must have a form. */
  public ForecastRule(AgentSpec spec, List<ForecastForm> forms) {
    this.forms = forms;
    agent = LevelRule.onStocksOf(spec, forms.stream().map(ForecastForm::order).toList());
    heads = new OutputLayout(agent, false).heads;
    architecture =
        new Architecture(agent.observations().size(), List.of(), heads.size(), Activation.RELU);
    base = new double[architecture.parameters()];
    forms.forEach(this::addTerms);
    numbers = terms.stream().mapToDouble(Term::start).toArray();
    adam = new Adam(numbers.length, 0.6, 0.9);
  }

  private void addTerms(ForecastForm form) {
    int head = form.order().head();
    ToIntFunction<String> weight = name -> head * architecture.inputs() + agent.indexOf(name);
    form.order().slower().forEach(name -> base[weight.applyAsInt(name)] += 1);
    form.order().arriving().forEach(name -> base[weight.applyAsInt(name)] -= 1);
    int middle = weight.applyAsInt(form.forecasts().get(form.forecasts().size() / 2));
    terms.add(new Term(1, 0.1, 0, 3, Map.of(middle, 1)));
    form.forecasts().stream()
        .map(weight::applyAsInt)
        .filter(other -> other != middle)
        .forEach(
            other ->
                terms.add(
                    new Term(
                        0.25,
                        0.2,
                        0,
                        other > middle ? MOST_SLOW : 1,
                        Map.of(other, 1, middle, -1))));
    terms.add(new Term(1, 0.5, -20, 20, Map.of(weight.applyAsInt(form.error()), 1)));
    terms.add(new Term(0, 0.2, -2, 2, Map.of(weight.applyAsInt(form.adjustment()), 1)));
    terms.add(new Term(0, 0.3, -1, 1, Map.of(base.length - heads.size() + head, 1)));
  }

  private float[] weights() {
    double[] sums = base.clone();
    for (int i = 0; i < numbers.length; i++) {
      double number = numbers[i];
      terms.get(i).weights().forEach((weight, multiple) -> sums[weight] += multiple * number);
    }
    return Floats.toArray(Doubles.asList(sums));
  }

  /** A head's weight for each input, and then its constant. */
  List<Double> level(int head) {
    float[] weights = weights();
    IntStream inputs =
        IntStream.range(head * architecture.inputs(), (head + 1) * architecture.inputs());
    return IntStream.concat(inputs, IntStream.of(weights.length - heads.size() + head))
        .mapToObj(i -> (double) weights[i])
        .toList();
  }

  @Override
  public TrainedPolicy current() {
    return TrainedPolicy.of(agent, heads, new Weights(architecture, weights()));
  }

  @Override
  public TrainedPolicy policy() {
    return current();
  }

  @Override
  public void step(float[] gradient, double progress) {
    double[] direction =
        terms.stream()
            .mapToDouble(
                term ->
                    term.unit()
                        * term.weights().entrySet().stream()
                            .mapToDouble(one -> one.getValue() * (double) gradient[one.getKey()])
                            .sum())
            .toArray();
    double rate = STEP * (1 + StrictMath.cos(Math.PI * Math.min(1, progress))) / 2;
    diagnostics.record(0, adam.direct(direction));
    diagnostics.record(1, rate);
    for (int i = 0; i < numbers.length; i++) {
      Term term = terms.get(i);
      numbers[i] =
          Math.max(
              term.least(), Math.min(numbers[i] + rate * term.unit() * direction[i], term.most()));
    }
  }

  @Override
  public Diagnostics diagnostics() {
    return diagnostics;
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    stream.sync(numbers);
    adam.sync(stream);
    diagnostics.sync(stream);
  }
}
