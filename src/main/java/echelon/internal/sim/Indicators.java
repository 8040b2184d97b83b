package echelon.internal.sim;

import echelon.core.Step;
import java.util.List;
import java.util.function.Consumer;

/** Watches simulated steps and sums them up in the terms of the trade. */
public interface Indicators extends Consumer<Step> {
  List<Indicator> result();
}
