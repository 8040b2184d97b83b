package echelon.internal.solve;

/**
 * The one-agent model that an agent faces while the others keep to their policies. {@code
 * PolicyIteration} on it gives the exact best response of an agent that sees the whole state; with
 * {@link ObservationFunction} it is a ROMDP.
 */
public final class ResponseModel extends BaseFiniteModel {
  private final FiniteModel model;
  private final int whose;
  private final int stride;
  private final int[] others;

  /**
   * The agent's own table among {@code tables} is ignored. {@code whose} is an {@link Objective}.
   */
  public ResponseModel(
      FiniteModel model, ObservationFunction observed, int[][] tables, int agent, int whose) {
    super(new int[] {model.choices(agent)}, model.states(), model.postStates());
    this.model = model;
    this.whose = whose;
    stride = observed.stride(agent);
    int[][] without = tables.clone();
    without[agent] = new int[observed.count(agent)];
    others = observed.actions(without);
  }

  @Override
  public int start() {
    return model.start();
  }

  @Override
  public int move(int state, int action, double[] rewards) {
    double[] all = new double[model.agents()];
    int post = Objective.move(model, state, others[state] + stride * action, whose, all);
    rewards[0] += all[0];
    return post;
  }

  @Override
  public void draw(int post, double[] rewards, Outcomes outcomes) {
    double[] all = new double[model.agents()];
    model.draw(post, all, outcomes);
    rewards[0] += whose == Objective.TEAM ? Sums.of(all) : all[whose];
  }
}
