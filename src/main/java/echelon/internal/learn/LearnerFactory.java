package echelon.internal.learn;

/** The settings of an algorithm that learns inside Echelon's own loop, beside any others. */
public interface LearnerFactory {
  /** How many environments it wants stepped together. */
  int environments();

  /** How many of them it wants to meet the same demand. */
  int groupSize();

  MlpSettings network();

  EntropySettings entropy();

  Noise orderNoise();

  OnlineLearner create(Task task, long seed);
}
