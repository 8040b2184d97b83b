package echelon.internal.solve;

/** A finite model whose sizes are known when it is made. */
public abstract class BaseFiniteModel implements FiniteModel {
  private final int[] choices;
  private final int states;
  private final int postStates;

  protected BaseFiniteModel(int[] choices, int states, int postStates) {
    this.choices = choices;
    this.states = states;
    this.postStates = postStates;
  }

  @Override
  public final int agents() {
    return choices.length;
  }

  @Override
  public final int choices(int agent) {
    return choices[agent];
  }

  @Override
  public final int states() {
    return states;
  }

  @Override
  public final int postStates() {
    return postStates;
  }
}
