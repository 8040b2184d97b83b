package echelon.internal.nn;

import echelon.spi.Range;
import java.util.List;

/** The shape of a dense network: activated hidden layers, then a linear output layer. */
public record Architecture(
    @Range(min = 1, max = 100_000) int inputs,
    @Range(min = 1, max = 4096) List<Integer> hidden,
    @Range(min = 1, max = 100_000) int outputs,
    Activation activation) {
  public static final int MAX_HIDDEN_LAYERS = 8;

  public Architecture {
    hidden = List.copyOf(hidden);
  }

  public int layers() {
    return hidden.size() + 1;
  }

  public int inputsOf(int layer) {
    return layer == 0 ? inputs : hidden.get(layer - 1);
  }

  public int outputsOf(int layer) {
    return layer == hidden.size() ? outputs : hidden.get(layer);
  }

  /** How many parameters the layers before {@code layer} have. */
  int offsetOf(int layer) {
    int offset = 0;
    for (int before = 0; before < layer; before++) {
      offset = Math.addExact(offset, (inputsOf(before) + 1) * outputsOf(before));
    }
    return offset;
  }

  public int parameters() {
    return offsetOf(layers());
  }
}
