package echelon.internal.bridge;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.BadInputException;
import echelon.core.Policy;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.random.RandomStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * Episodes side by side, in which the caller plays some agents and policies play the rest. It talks
 * through buffers that the caller shares, so a step is one call. Each buffer has a row for each
 * episode, and in it the caller's agents one after another. Serves one thread.
 */
public abstract sealed class Episodes permits SeparateEpisodes, BatchedEpisodes {
  static final byte GOES_ON = 0;
  static final byte TERMINATED = 1;
  static final byte TRUNCATED = 2;

  final int count;
  final int[] played;

  /** For each episode and agent; null where the caller plays. */
  final @Nullable Policy[][] partners;

  final float[] observations;
  final int[] actions;

  /** In each row, what the caller's agents are trained on. */
  final double[] rewards;

  final byte[] ends;

  private final List<ActionHead> heads;
  private final List<String> owners;
  private final long[] streams;
  private final long[] started;
  private boolean underWay;

  private FloatBuffer sharedObservations = FloatBuffer.allocate(0);
  private IntBuffer sharedActions = IntBuffer.allocate(0);
  private DoubleBuffer sharedRewards = DoubleBuffer.allocate(0);
  private ByteBuffer sharedEnds = ByteBuffer.allocate(0);

  Episodes(List<AgentSpec> agents, Map<Integer, Supplier<Policy>> policies, int count) {
    this.count = count;
    played =
        IntStream.range(0, agents.size()).filter(agent -> !policies.containsKey(agent)).toArray();
    List<AgentSpec> own = Arrays.stream(played).mapToObj(agents::get).toList();
    heads = own.stream().flatMap(agent -> agent.actions().stream()).toList();
    owners =
        own.stream().flatMap(agent -> agent.actions().stream().map(any -> agent.name())).toList();
    partners = new Policy[count][agents.size()];
    for (@Nullable Policy[] row : partners) {
      policies.forEach((agent, policy) -> row[agent] = policy.get());
    }
    int features = own.stream().mapToInt(agent -> agent.observations().size()).sum();
    observations = new float[Math.multiplyExact(count, features)];
    actions = new int[count * heads.size()];
    rewards = new double[count * played.length];
    ends = new byte[count];
    streams = new long[count];
    started = new long[count];
  }

  /** Takes floats, ints, doubles and bytes in the machine's byte order. */
  public void share(
      ByteBuffer forObservations,
      ByteBuffer forActions,
      ByteBuffer forRewards,
      ByteBuffer forEnds) {
    sharedObservations = forObservations.order(ByteOrder.nativeOrder()).asFloatBuffer();
    sharedActions = forActions.order(ByteOrder.nativeOrder()).asIntBuffer();
    sharedRewards = forRewards.order(ByteOrder.nativeOrder()).asDoubleBuffer();
    sharedEnds = forEnds;
  }

  /** Seeds all later episodes of a row. They never coincide with the episodes of a scoreboard. */
  public void seed(int row, long seed) {
    follow(row, RandomStream.derive(seed, "outside learners"), 0);
  }

  /** The row's next episode is number {@code first} under a seed. */
  final void follow(int row, long seed, long first) {
    streams[row] = seed;
    started[row] = first;
  }

  /** The seed of a row's next episode, for which its partners are made ready. */
  final long next(int row) {
    long seed = RandomStream.derive(streams[row], started[row]++);
    for (int agent = 0; agent < partners[row].length; agent++) {
      Policy partner = partners[row][agent];
      if (partner != null) {
        partner.reset(EpisodeRunner.policySeed(seed, agent));
      }
    }
    return seed;
  }

  /** Starts an episode in every row. */
  public void reset() {
    Arrays.fill(rewards, 0);
    Arrays.fill(ends, GOES_ON);
    start();
    underWay = true;
    publish();
  }

  /**
   * Plays a period. A row whose episode is over starts its next if {@code restart}, and otherwise
   * stays as it is.
   */
  public void step(boolean restart) {
    if (!underWay) {
      throw new IllegalStateException("no episode is under way; call reset first");
    }
    sharedActions.get(0, actions);
    for (int head = 0; head < heads.size(); head++) {
      int choices = heads.get(head).choices();
      for (int row = 0; row < count; row++) {
        int action = actions[row * heads.size() + head];
        if ((action < 0 || action >= choices) && ends[row] == GOES_ON) {
          throw new BadInputException(
              "%s's %s must be from 0 to %s, not %s"
                  .formatted(owners.get(head), heads.get(head).name(), choices - 1, action));
        }
      }
    }
    advance(restart);
    underWay = restart || ArrayUtils.contains(ends, GOES_ON);
    publish();
  }

  private void publish() {
    sharedObservations.put(0, observations);
    sharedRewards.put(0, rewards);
    sharedEnds.put(0, ends);
  }

  abstract void start();

  abstract void advance(boolean restart);
}
