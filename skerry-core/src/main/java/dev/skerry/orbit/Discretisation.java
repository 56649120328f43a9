package dev.skerry.orbit;

import dev.skerry.model.ParameterSpace;
import java.util.List;

/**
 * Periodic orbits as the zeros of R(z, θ): all that an analysis knows of a model.
 *
 * <p>An instance is a workspace for one thread. It has a current {@link Basis}, which every z
 * refers to, and a current point, set by {@link #load} or {@link #linearise}. Arrays may be longer
 * than the basis needs. Nothing that a Newton iteration calls allocates.
 *
 * <p>The <em>signal</em> is the metric's expression as a function of the phase, which runs from 0
 * to 1 over the response period. Any real phase is accepted and wrapped.
 */
public interface Discretisation {
  /** An independent workspace for the same model and scales, for another thread or task. */
  Discretisation fork();

  /** A workspace that takes the size of this orbit as the typical one; see {@link #weights}. */
  Discretisation scaledTo(Orbit typical);

  /** The method's name, for the result. */
  String method();

  /** What θ means. */
  ParameterSpace parameters();

  /** Whether the period is an unknown, which is then the last entry of z. */
  boolean selfExcited();

  /** The current basis. */
  Basis basis();

  /** Makes a basis current. This is cheap. */
  void use(Basis basis);

  /** Rewrites z from another basis on the current one. It is linear, so it serves tangents too. */
  double[] transfer(Basis from, double[] z);

  /** The estimated error of the current point, a solution, relative to the size of the orbit. */
  double error();

  /**
   * A basis for the current point: the current one if its error is within the tolerance and it is
   * not wasteful, or if nothing finer is allowed; otherwise one that should meet it with room.
   */
  Basis adapt(double tolerance);

  /**
   * Writes w such that Σ w dz² is the squared size of a change dz relative to the orbit z, whatever
   * the units and the basis. Orbits below a twentieth of the typical size count as that size.
   */
  void weights(double[] z, double[] w);

  /** The size of the oscillation about its mean, relative to the typical orbit. */
  double oscillation(double[] z);

  /**
   * The distance between two orbits on any bases, in the norm of {@link #weights}, least over the
   * shifts in time that map orbits to orbits. It leaves the current basis and point alone.
   */
  double distance(Orbit first, Orbit second);

  /** The same motion taken over two of its periods. */
  Orbit twice(Orbit once);

  /**
   * How far an orbit is, relative to its size, from a shorter orbit of this model that is travelled
   * several times; infinite if it cannot be one.
   */
  double distanceFromShorter(Orbit candidate);

  /** Whether an orbit is, very nearly, a shorter one travelled several times. */
  default boolean retraces(Orbit candidate) {
    return distanceFromShorter(candidate) < 1e-3;
  }

  /** Makes a point current, for the signal, the period and the error. */
  void load(double[] z, double[] theta);

  /**
   * Makes a point current, factorises there, and fills the reduction.
   *
   * @return false if the equations are not finite there, or too singular to reduce
   */
  boolean linearise(double[] z, double[] theta, Reduction reduction);

  /** The period of the current point. */
  double period();

  /** The multipliers at the point last linearised. */
  Multipliers multipliers();

  /** The number of quadrature nodes. They rise, and are dense enough to show every hump. */
  int nodeCount();

  /** The phase of a node. */
  double nodePhase(int node);

  /** The quadrature weight of a node; the weights sum to one. */
  double nodeWeight(int node);

  /** Writes the signal at every node. */
  void signalAtNodes(double[] values);

  /**
   * Writes the signal and its first two derivatives in the phase.
   *
   * @param near a phase that picks the piece of a piecewise basis, if the phase is within or very
   *     near that piece, so that an iteration does not hop between pieces
   */
  void signal(double phase, double near, double[] valueSlopeCurvature);

  /** Writes the derivatives, along each direction of the reduction, of the signal and its slope. */
  void signalGradient(double phase, double near, double[] ofValue, double[] ofSlope);

  /** Writes the derivatives of the signal at a node; {@code scratch} is as long. */
  default void signalGradient(int node, double[] ofValue, double[] scratch) {
    signalGradient(nodePhase(node), nodePhase(node), ofValue, scratch);
  }

  /**
   * Writes the second derivatives of σ s + Σ cⱼ signal(phaseⱼ) between the directions of the last
   * reduction, with z following a and θ. That is the Hessian of the Lagrangian ψᵀR + Σ cⱼ signal,
   * projected on the directions, and costs one adjoint solve.
   */
  void curvature(double sigma, SignalSum sum, double[][] hessian);

  /**
   * Guesses that do not move: the equilibria of the system with its forcing averaged out, stable
   * ones first. The artificial damping draws a forced orbit towards them.
   */
  List<Orbit> restingStates(double[] theta);

  /** Its orbits as moving states, from which guesses are made. */
  StateSpace states();

  /**
   * An orbit of another workspace, which names all of this one's states, as a guess for this one.
   */
  default Orbit adopt(Discretisation source, Orbit orbit) {
    return orbit;
  }

  /** The names of the states that {@link #state} writes. */
  List<String> stateNames();

  /** Writes the state of the current point at a phase. */
  void state(double phase, double[] state);
}
