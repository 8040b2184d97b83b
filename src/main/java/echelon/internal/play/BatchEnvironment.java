package echelon.internal.play;

import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Sight;
import echelon.internal.lanes.Lanes;
import java.util.List;
import java.util.function.Supplier;

/**
 * Up to {@link #SIZE} episodes that are stepped together. Its arrays hold entry {@code i} of an
 * episode at {@code i * SIZE + episode}. Serves one thread.
 */
public interface BatchEnvironment {
  int SIZE = Lanes.WIDTH;

  /** The environment's own batch if it has one, and else so many of it side by side. */
  static BatchEnvironment of(Supplier<Environment> environments) {
    return environments.get() instanceof Batchable own
        ? own.newBatch()
        : new SequentialBatch(environments);
  }

  List<AgentSpec> agents();

  /** Starts the episodes of the first {@code count} seeds. */
  void reset(long[] seeds, int count);

  boolean underWay(int episode);

  /** An array that holds what an agent is shown in every episode, until the next call or step. */
  float[] observe(int agent, Sight sight);

  /** The same in one episode, valid until the next call. */
  float[] view(int episode, int agent, Sight sight);

  /** Takes an agent's actions for the next step, which must be valid in the episodes under way. */
  void act(int agent, float[] actions);

  /** Plays one period, and returns how many episodes go on. */
  int step();

  /** Adds what each agent has had in all episodes since the last call. */
  void collect(double[] rewards, double[] scores);
}
