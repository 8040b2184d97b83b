package echelon.internal.learn.actorcritic;

import echelon.internal.learn.EntropySettings;
import echelon.internal.learn.policy.Head;
import echelon.internal.nn.Matrix;
import echelon.internal.nn.Weights;
import echelon.internal.random.RandomStream;
import echelon.internal.state.StateStream;
import java.io.IOException;

/**
 * A policy's distribution over one head's choices, for each row of a batch. A loss is built up by
 * the {@code reward} methods, and then handed to {@link #descend}.
 */
sealed interface Distribution permits Categorical, LogisticDistribution {
  /** How many of the network's outputs this head has. */
  int outputs();

  /** Reads the network's outputs for a batch. */
  void set(Matrix outputs, Batch batch, int rows);

  int sample(int row, RandomStream random);

  float logProbability(int row, int choice);

  /** The part of a row's entropy that the policy can change. */
  float entropy(int row);

  double meanEntropy(int rows);

  /** How far the entropy is below its target, which a higher temperature would make up. */
  double entropyShortfall(EntropySettings entropy, double progress, int rows);

  /** Writes each row's expectation of the {@link TwinCritics#values} to {@code means}. */
  void expect(float[][] values, int rows, float[] means);

  /** Starts a loss that is {@code -weight} times the sum of the rows' entropies. */
  void rewardEntropy(float weight, int rows);

  /** Adds to the loss {@code -weight} times the sum of the means that {@link #expect} found. */
  void rewardExpectation(float weight, float[][] values, float[] means, int rows);

  /** Adds to the loss, for each row, {@code -weights[row]} times its choice's log-probability. */
  void rewardLikelihood(float[] weights, int[] chosen, int rows);

  /** Carries the loss back to the network's outputs, and moves any own parameter. */
  void descend(Matrix outputGradient, int rows, double learningRate, double progress);

  /** How to read the likeliest choice from the outputs of {@link #deploy}'s network. */
  Head head();

  /** The network with this head's outputs in the units that {@link #head} reads. */
  Weights deploy(Weights weights);

  void sync(StateStream stream) throws IOException;
}
