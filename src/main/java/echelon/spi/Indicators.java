package echelon.spi;

import echelon.core.Step;
import java.util.List;
import java.util.function.Consumer;

/**
 * Watches simulated periods, after any warm-up, and summarises them in figures such as a fill rate.
 */
public interface Indicators extends Consumer<Step> {
  @Override
  default void accept(Step step) {}

  /** The same keys in the same order, however many periods were watched. */
  List<Indicator> result();
}
