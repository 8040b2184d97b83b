package echelon.internal.learn.policy;

import echelon.internal.lanes.LaneProgram;
import echelon.internal.nn.Architecture;
import java.util.List;

/**
 * What lets one network serve demands of any size. Its inputs are quantities divided by the
 * demand's scale, and its outputs correct a rule in multiples of that scale.
 *
 * @param scales for each input, the input by which it is divided; -1 if it is no quantity
 * @param levels one for each output
 */
public record Normalisation(List<Integer> scales, List<Level> levels) {
  /**
   * A ratio is squashed into this range, as the stock of a shop that has shut dwarfs its demand.
   */
  private static final double LARGEST_RATIO = 8;

  /** The sum of c / (c + scale) over these falls evenly with the scale's logarithm. */
  private static final List<Double> DECADES = List.of(1.0, 10.0, 100.0, 1e3, 1e4);

  /**
   * An output x stands for the level {@code rule + scale * (x + x^3 / 6)}. Those are the first
   * terms of sinh(x), which reaches a promotion's peak where a plain sum does not.
   *
   * @param rule a weight for each input, and then a constant
   */
  public record Level(int scale, List<Double> rule) {}

  boolean fits(Architecture architecture) {
    int inputs = architecture.inputs();
    return scales.size() == inputs
        && scales.stream().allMatch(scale -> scale >= -1 && scale < inputs)
        && levels.size() == architecture.outputs()
        && levels.stream()
            .allMatch(
                level ->
                    level.scale() >= 0
                        && level.scale() < inputs
                        && level.rule().size() == inputs + 1);
  }

  /**
   * Writes the steps that make the network's inputs from the {@code raw} ones, and returns their
   * rows.
   */
  int[] inputs(LaneProgram program, int[] raw) {
    int part = program.newRow();
    int zero = program.constant(0);
    int largest = program.constant(LARGEST_RATIO);
    int[] rows = raw.clone();
    for (int i = 0; i < raw.length; i++) {
      if (scales.get(i) == i) {
        rows[i] = size(program, raw[i], part);
      } else if (scales.get(i) >= 0) {
        // x / (scale + |x| / largest)
        rows[i] = program.newRow();
        program.min(part, raw[i], zero);
        program.add(part, part, part);
        program.subtract(part, raw[i], part);
        program.divide(part, part, largest);
        program.add(part, part, raw[scales.get(i)]);
        program.divide(rows[i], raw[i], part);
      }
    }
    return rows;
  }

  private static int size(LaneProgram program, int scale, int part) {
    int sum = program.newRow();
    program.copy(sum, program.constant(0));
    for (double decade : DECADES) {
      int constant = program.constant(decade);
      program.add(part, scale, constant);
      program.divide(part, constant, part);
      program.add(sum, sum, part);
    }
    return sum;
  }

  /** Writes the steps that turn the network's outputs into levels, in their own rows. */
  void levels(LaneProgram program, int[] raw, int[] outputs) {
    int part = program.newRow();
    for (int i = 0; i < outputs.length; i++) {
      int output = outputs[i];
      List<Double> rule = levels.get(i).rule();
      program.multiply(part, output, output);
      program.divide(part, part, program.constant(6));
      program.multiply(part, part, output);
      program.add(output, output, part);
      program.multiply(output, output, raw[levels.get(i).scale()]);
      program.add(output, output, program.constant(rule.get(raw.length)));
      for (int input = 0; input < raw.length; input++) {
        if (rule.get(input) != 0) {
          program.multiply(part, raw[input], program.constant(rule.get(input)));
          program.add(output, output, part);
        }
      }
    }
  }
}
