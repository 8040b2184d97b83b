package echelon.internal.io;

import echelon.core.BadInputException;

/** What a user must do about bad input. Each front end words the advice in its own terms. */
public enum Remedy {
  CHOOSE_FOLDER,
  /** Go on with the run in a folder. */
  RESUME,
  /** Give an agent a player, as {@code NAME=PLAYER}. */
  ASSIGN_AGENT,
  /** Change a field, as {@code path=value}. */
  SET,
  ADD_PLUGIN;

  /** Bad input with its remedy, and the value that the remedy takes. */
  public static final class Refusal extends BadInputException {
    private static final long serialVersionUID = 1;
    public final Remedy remedy;
    public final String value;

    private Refusal(String message, Remedy remedy, String value) {
      super(message);
      this.remedy = remedy;
      this.value = value;
    }
  }

  public BadInputException refusal(String message, String value) {
    return new Refusal(message, this, value);
  }
}
