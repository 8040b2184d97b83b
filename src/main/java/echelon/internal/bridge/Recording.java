package echelon.internal.bridge;

import echelon.core.AgentSpec;
import echelon.core.BadInputException;
import echelon.core.Policy;
import echelon.internal.eval.JointPolicy;
import echelon.internal.eval.Scorer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Scores policies that act on many episodes at once. The caller plays the scored episodes side by
 * side; its actions are then played again one episode at a time, as those of any other policy are.
 */
public final class Recording {
  private static final int BATCH = 1_000;
  private static final long MAX_ACTIONS = 200_000_000;

  private final Scorer scorer;
  private final Map<Integer, Supplier<Policy>> partners;

  /** For each batch and period, the actions as {@link Episodes} holds them. */
  private final List<List<int[]>> batches = new ArrayList<>();

  private @Nullable SeparateEpisodes current;

  Recording(Scorer scorer, Map<Integer, Supplier<Policy>> partners) {
    this.scorer = scorer;
    this.partners = partners;
    double heads = agents().stream().mapToInt(agent -> agent.actions().size()).sum();
    if (heads * scorer.episodes() * scorer.benchmarks().scenario().scoring().periods()
        > MAX_ACTIONS) {
      throw new BadInputException(
          "so many episodes have more than the limit of " + MAX_ACTIONS + " actions; take fewer");
    }
  }

  private List<AgentSpec> agents() {
    return scorer.benchmarks().scenario().agents();
  }

  /** How many episodes the next batch has; 0 after the last. */
  public int nextSize() {
    return Math.max(0, Math.min(BATCH, scorer.episodes() - batches.size() * BATCH));
  }

  public SeparateEpisodes nextBatch() {
    SeparateEpisodes batch =
        new SeparateEpisodes(scorer.benchmarks().scenario(), partners, nextSize());
    for (int row = 0; row < batch.count; row++) {
      batch.follow(row, Scorer.episodesOf(scorer.seed()), (long) batches.size() * BATCH + row);
    }
    batches.add(new ArrayList<>());
    current = batch;
    return batch;
  }

  /** Keeps the actions that the batch has just played. */
  public void keep() {
    batches.get(batches.size() - 1).add(Objects.requireNonNull(current).actions.clone());
  }

  /** The scoreboard as JSON. */
  public String score() {
    SeparateEpisodes last = Objects.requireNonNull(current);
    int width = last.actions.length / last.count;
    List<Supplier<Policy>> players = new ArrayList<>();
    int offset = 0;
    for (int agent = 0; agent < agents().size(); agent++) {
      int first = offset;
      players.add(partners.getOrDefault(agent, () -> replaying(first, width)));
      offset += partners.containsKey(agent) ? 0 : agents().get(agent).actions().size();
    }
    return Bridge.json(scorer.scoreReplay(JointPolicy.given(players)), List.of());
  }

  private Policy replaying(int first, int width) {
    return new Policy() {
      private int episode = -1;
      private int period;

      @Override
      public void reset(long seed) {
        episode++;
        period = 0;
      }

      @Override
      public void act(float[] observation, int[] action) {
        int[] all = batches.get(episode / BATCH).get(period++);
        System.arraycopy(all, episode % BATCH * width + first, action, 0, action.length);
      }
    };
  }
}
