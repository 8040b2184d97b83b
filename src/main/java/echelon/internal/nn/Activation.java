package echelon.internal.nn;

/** The nonlinearity of a network's hidden layers. */
public enum Activation {
  RELU,
  TANH
}
