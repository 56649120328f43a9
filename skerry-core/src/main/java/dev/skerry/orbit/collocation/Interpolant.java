package dev.skerry.orbit.collocation;

/** A reusable cursor that reads piecewise polynomials at one phase. */
final class Interpolant {
  /** How far beyond its ends, relative to its width, an interval may be read. */
  private static final double OVERHANG = 0.02;

  final double[] value = new double[Gauss.POINTS];
  final double[] slope = new double[Gauss.POINTS];
  final double[] curvature = new double[Gauss.POINTS];
  int interval;

  /** Moves to a phase, staying in the interval of {@code near} if that is close enough. */
  void moveTo(Mesh mesh, double phase, double near) {
    double turns = Math.floor(near);
    interval = mesh.find(near - turns, interval);
    double u = (phase - turns - mesh.start(interval)) / mesh.width(interval);
    if (u < -OVERHANG || u > 1 + OVERHANG) {
      double wrapped = phase - Math.floor(phase);
      interval = mesh.find(wrapped);
      u = (wrapped - mesh.start(interval)) / mesh.width(interval);
    }
    Gauss.basis(u, value, slope, curvature);
    double perPhase = 1 / mesh.width(interval);
    for (int node = 0; node < Gauss.POINTS; node++) {
      slope[node] *= perPhase;
      curvature[node] *= perPhase * perPhase;
    }
  }

  /** Writes all the states at a phase. The weights of the slope and the curvature go stale. */
  void read(Mesh mesh, double[] z, double phase, double[] into, int at) {
    double wrapped = phase - Math.floor(phase);
    interval = mesh.find(wrapped, interval);
    Gauss.basis((wrapped - mesh.start(interval)) / mesh.width(interval), value);
    for (int state = 0; state < mesh.states; state++) {
      into[at + state] = mesh.combine(z, interval, state, value);
    }
  }
}
