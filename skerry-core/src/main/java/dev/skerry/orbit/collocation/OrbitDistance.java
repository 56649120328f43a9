package dev.skerry.orbit.collocation;

import dev.skerry.model.Angles;
import dev.skerry.orbit.Orbit;

/** The distance between two orbits, least over the shifts in time that map orbits to orbits. */
final class OrbitDistance {
  private final Orbit first;
  private final Orbit second;
  private final Mesh firstMesh;
  private final Mesh secondMesh;
  private final double[] scale;
  private final Interpolant cursor = new Interpolant();
  private final Angles angles;
  private final double[] apart;
  private double betterShift;

  OrbitDistance(Orbit first, Orbit second, StateScales scales, Angles angles) {
    this.angles = angles;
    this.first = first;
    this.second = second;
    firstMesh = (Mesh) first.basis();
    secondMesh = (Mesh) second.basis();
    scale = new double[firstMesh.states];
    apart = new double[scale.length];
    scales.of(firstMesh, first.z(), scale);
  }

  double overShifts(int repeats) {
    double least = Double.POSITIVE_INFINITY;
    int shifts = firstMesh.laps == secondMesh.laps ? repeats * firstMesh.laps : 0;
    for (int k = 0; k < shifts; k++) {
      least = Math.min(least, squaredAt((double) k / shifts));
    }
    return Math.sqrt(least);
  }

  double at(double shift) {
    return Math.sqrt(squaredAt(shift));
  }

  double overAllShifts() {
    double least = Double.POSITIVE_INFINITY;
    for (int landmark = 0; landmark < 2 * Math.min(2, firstMesh.states); landmark++) {
      int sign = landmark % 2 == 0 ? 1 : -1;
      double shift = crest(second, landmark / 2, sign) - crest(first, landmark / 2, sign);
      for (int iteration = 0; iteration < 5; iteration++) {
        least = Math.min(least, squaredAt(shift));
        shift = betterShift;
      }
    }
    double periods = 1 - second.z()[secondMesh.size() - 1] / first.z()[firstMesh.size() - 1];
    return Math.sqrt(least + periods * periods);
  }

  private double crest(Orbit orbit, int state, int sign) {
    Mesh mesh = (Mesh) orbit.basis();
    int best = 0;
    for (int node = 1; node < mesh.intervals * Gauss.POINTS; node++) {
      if (height(orbit.z()[node * mesh.states + state], state, sign)
          > height(orbit.z()[best * mesh.states + state], state, sign)) {
        best = node;
      }
    }
    return mesh.phase(best / Gauss.POINTS, best % Gauss.POINTS);
  }

  /** An angle that rotates has no crest, but its sine has. */
  private double height(double value, int state, int sign) {
    double turn = angles.turn(state);
    return sign * (turn == 0 ? value : Math.sin(2 * Math.PI * value / turn + 0.4));
  }

  /** Also leaves the Gauss–Newton improvement of the shift. */
  private double squaredAt(double shift) {
    int states = firstMesh.states;
    double squared = 0;
    double along = 0;
    double speed = Double.MIN_NORMAL;
    for (int i = 0; i < firstMesh.intervals; i++) {
      for (int node = 2; node < Gauss.POINTS; node += 3) {
        double phase = firstMesh.phase(i, node) + shift;
        cursor.moveTo(secondMesh, phase, phase);
        for (int j = 0; j < states; j++) {
          apart[j] =
              first.z()[firstMesh.offset(i) + node * states + j]
                  - secondMesh.combine(second.z(), cursor.interval, j, cursor.value);
        }
        angles.unwind(apart);
        for (int j = 0; j < states; j++) {
          double weight = firstMesh.width(i) / (2 * states * scale[j] * scale[j]);
          double slope = secondMesh.combine(second.z(), cursor.interval, j, cursor.slope);
          squared += weight * apart[j] * apart[j];
          along += weight * apart[j] * slope;
          speed += weight * slope * slope;
        }
      }
    }
    betterShift = shift + along / speed;
    return squared;
  }
}
