package echelon.internal.learn;

import echelon.internal.learn.actorcritic.OnlineLearner;
import echelon.internal.learn.actorcritic.Task;

/** The settings of an algorithm that learns inside Echelon's own loop, beside any others. */
public interface ActorCriticSettings {
  /** How many environments it wants stepped together. */
  int environments();

  /** How many of them it wants to meet the same demand. */
  int groupSize();

  MlpSettings network();

  EntropySettings entropy();

  Noise orderNoise();

  OnlineLearner create(Task task, long seed);
}
