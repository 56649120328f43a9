package dev.skerry.orbit.collocation;

import dev.skerry.model.Angles;
import dev.skerry.orbit.Orbit;
import java.util.Arrays;

/** The distance between two orbits, least over the shifts in time that map orbits to orbits. */
final class OrbitDistance {
  private final Orbit first;
  private final Orbit second;
  private final Mesh firstMesh;
  private final Mesh secondMesh;
  private final double[] perState;
  private final Interpolant cursor = new Interpolant();
  private final Angles angles;
  private final double[] apart;

  /** The first orbit's slopes in the phase, and their squared norm; only for a free shift. */
  private double[] slopes = {};

  private double speed = Double.MIN_NORMAL;
  private double along;

  OrbitDistance(Orbit first, Orbit second, StateScales scales, Angles angles) {
    this.angles = angles;
    this.first = first;
    this.second = second;
    firstMesh = (Mesh) first.basis();
    secondMesh = (Mesh) second.basis();
    perState = new double[firstMesh.states];
    apart = new double[perState.length];
    scales.of(firstMesh, first.z(), apart);
    Arrays.setAll(perState, j -> 1 / (2 * apart.length * apart[j] * apart[j]));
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

  /** By the Gauss–Newton method, from each shift that brings two crests or troughs together. */
  double overAllShifts() {
    double least = Double.POSITIVE_INFINITY;
    double best = Double.NaN;
    slopes = slopesOfFirst();
    for (int landmark = 0; landmark < 2 * Math.min(2, firstMesh.states); landmark++) {
      int sign = landmark % 2 == 0 ? 1 : -1;
      double shift = crest(second, landmark / 2, sign) - crest(first, landmark / 2, sign);
      boolean known = Math.abs(Math.IEEEremainder(shift - best, 1)) * firstMesh.intervals < 0.25;
      for (int iteration = 0; iteration < 5 && !known; iteration++) {
        double squared = squaredAt(shift);
        best = squared < least ? shift : best;
        least = Math.min(least, squared);
        shift += along / speed;
        known =
            along * along / speed < 1e-4 * squared
                || squared - 4 * along * along / speed > 2 * least;
      }
    }
    double periods = 1 - second.z()[secondMesh.size() - 1] / first.z()[firstMesh.size() - 1];
    return Math.sqrt(least + periods * periods);
  }

  private double crest(Orbit orbit, int state, int sign) {
    Mesh mesh = (Mesh) orbit.basis();
    double turn = angles.turn(state);
    double highest = Double.NEGATIVE_INFINITY;
    int best = 0;
    for (int node = 0; node < mesh.intervals * Gauss.POINTS; node++) {
      double value = orbit.z()[node * mesh.states + state];
      // An angle that rotates has no crest, but its sine has.
      double height = sign * (turn == 0 ? value : Math.sin(2 * Math.PI * value / turn + 0.4));
      if (height > highest) {
        highest = height;
        best = node;
      }
    }
    return mesh.phase(best / Gauss.POINTS, best % Gauss.POINTS);
  }

  private double[] slopesOfFirst() {
    int states = firstMesh.states;
    double[] found = new double[2 * firstMesh.intervals * states];
    for (int i = 0, at = 0; i < firstMesh.intervals; i++) {
      for (int node = 2; node < Gauss.POINTS; node += 3) {
        for (int j = 0; j < states; j++, at++) {
          found[at] = firstMesh.combine(first.z(), i, j, Gauss.SLOPES[node]) / firstMesh.width(i);
          speed += weight(i, j) * found[at] * found[at];
        }
      }
    }
    return found;
  }

  private double weight(int interval, int state) {
    return firstMesh.width(interval) * perState[state];
  }

  /** Also leaves the part of the difference that lies {@link #along} the first orbit. */
  private double squaredAt(double shift) {
    int states = firstMesh.states;
    double squared = 0;
    along = 0;
    for (int i = 0, at = 0; i < firstMesh.intervals; i++) {
      for (int node = 2; node < Gauss.POINTS; node += 3) {
        cursor.read(secondMesh, second.z(), firstMesh.phase(i, node) + shift, apart, 0);
        for (int j = 0; j < states; j++) {
          apart[j] = first.z()[firstMesh.offset(i) + node * states + j] - apart[j];
        }
        angles.unwind(apart);
        for (int j = 0; j < states; j++, at++) {
          squared += weight(i, j) * apart[j] * apart[j];
          along += at < slopes.length ? weight(i, j) * apart[j] * slopes[at] : 0;
        }
      }
    }
    return squared;
  }
}
