package echelon.internal.learn;

/** What the settings of SAC and PPO have in common. */
public sealed interface ActorCriticSettings extends LearnerSettings
    permits SacSettings, PpoSettings {
  @Override
  default Loop loop() {
    return Loop.STEPS;
  }

  @Override
  default void requireBackend() {
    network().requireBackend();
  }

  /** How many environments it wants stepped together. */
  int environments();

  /** How many of them it wants to meet the same demand. */
  int groupSize();

  MlpSettings network();

  EntropySettings entropy();

  Noise orderNoise();
}
