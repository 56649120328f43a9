package dev.skerry.orbit.collocation;

import dev.skerry.continuation.Vectors;
import dev.skerry.model.Angles;
import dev.skerry.model.OdeModel;
import dev.skerry.model.Region;
import dev.skerry.orbit.Basis;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.StateSpace;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;

/** The states of orbits on meshes. */
record MeshStates(OdeModel model, StateScales scales, Interpolant cursor) implements StateSpace {
  @Override
  public int[] successors() {
    return model.successors();
  }

  @Override
  public int repeats() {
    return model.repeats();
  }

  @Override
  public Angles angles() {
    return model.angles();
  }

  @Override
  public Region region() {
    return model.region();
  }

  @Override
  public boolean isLinear() {
    return model.isLinear();
  }

  @Override
  public double typical(int state) {
    return scales.typical(state);
  }

  @Override
  public double[] centre() {
    return scales.centre();
  }

  @Override
  public double period(Orbit orbit) {
    return model.selfExcited()
        ? orbit.z()[orbit.basis().size() - 1]
        : orbit.basis().laps() * model.period(orbit.theta());
  }

  @Override
  public void read(Orbit orbit, double phase, double[] state) {
    cursor.read((Mesh) orbit.basis(), orbit.z(), phase, state, 0);
  }

  @Override
  public Basis coarse(int harmonic, int laps) {
    return Mesh.uniform(4 + 3 * harmonic, model.stateNames().size(), model.selfExcited(), laps);
  }

  @Override
  public List<String> names() {
    return model.stateNames();
  }

  @Override
  public Orbit sampled(Basis basis, Orbit like, DoubleFunction<double[]> stateAt) {
    Orbit orbit = Guesses.sampled((Mesh) basis, stateAt, period(like), like.theta());
    if (rotates(like)) {
      unwrap((Mesh) basis, orbit.z());
    }
    return orbit;
  }

  /** A rotation that was shifted in time has a jump of whole turns where its old period ended. */
  private void unwrap(Mesh mesh, double[] z) {
    int states = mesh.states;
    for (int at = states; at < mesh.offset(mesh.intervals); at += states) {
      double[] before = Arrays.copyOfRange(z, at - states, at);
      double[] change = angles().apart(Arrays.copyOfRange(z, at, at + states), before);
      System.arraycopy(Vectors.plus(before, 1, change), 0, z, at, states);
    }
  }

  @Override
  public Field field(Orbit like, int harmonic) {
    CurrentOrbit orbit = new CurrentOrbit(model, (Mesh) like.basis());
    orbit.load(like.z(), like.theta());
    return (state, phase, rates) -> orbit.field.value(state, 0, phase, rates, 0);
  }
}
