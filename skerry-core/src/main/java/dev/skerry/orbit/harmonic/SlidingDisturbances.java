package dev.skerry.orbit.harmonic;

import static org.ejml.dense.row.CommonOps_DDRM.extract;
import static org.ejml.dense.row.CommonOps_DDRM.identity;
import static org.ejml.dense.row.CommonOps_DDRM.insert;
import static org.ejml.dense.row.CommonOps_DDRM.mult;

import dev.skerry.model.PointFunction.Pattern;
import dev.skerry.model.Sliders;
import dev.skerry.orbit.condensation.RitzBases;
import dev.skerry.orbit.fourier.Pieces;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Carries small disturbances of an orbit whose state includes the places of its sliders. A slider
 * keeps its disturbance while it sticks, and takes that of the barrier where a slip ends.
 *
 * <p>The forces' slopes jump within the steps. A Radau step is a discontinuous Galerkin step, so
 * the force at a stage is taken as the exact integral against that stage's polynomial.
 *
 * <p>A slider that never moves may stand anywhere near its place. That is neutral, and its
 * multiplier of one is left out.
 */
final class SlidingDisturbances {
  /** A push that moves a slider by less than this share leaves it neutral within rounding. */
  private static final double LEAST_SHARE = 1e-6;

  private final CurrentSeries orbit;
  private final RadauRule rule = RadauRule.FIVE_STAGES;
  private final int stages = rule.nodes.length;
  private final int[] reacting;
  private final int[] sensed;
  private final int[] moving;
  private final List<Hold.Push> pushes;
  private final double[] shapes = new double[stages];

  /** These two take the channels at the stages of a step, and then the places at its start. */
  private final DMatrixRMaj places;

  private final DMatrixRMaj reaction;
  private final DMatrixRMaj byPlaces;

  /** For each entry of the forces' Jacobian: its force, and its channel or else its slider. */
  private final int[] rows;

  private final int[] columns;
  private final double[] slopes;
  private final double[] values;
  private final double[] perWeight = new double[stages];

  SlidingDisturbances(CurrentSeries orbit, RitzBases bases) {
    this.orbit = orbit;
    reacting = bases.reacting;
    sensed = bases.sensed;
    pushes =
        orbit.paths().pushes.stream().filter(push -> Math.abs(push.share()) > LEAST_SHARE).toList();
    moving = pushes.stream().mapToInt(push -> push.turn().slider()).distinct().sorted().toArray();
    places = new DMatrixRMaj(moving.length, stages * sensed.length + moving.length);
    reaction = new DMatrixRMaj(stages * reacting.length, places.numCols);
    byPlaces = new DMatrixRMaj(reaction.numRows, moving.length);
    Pattern pattern = orbit.forces.jacobianPattern();
    List<Integer> read =
        IntStream.concat(Arrays.stream(sensed), Arrays.stream(moving).map(orbit::placeOf))
            .boxed()
            .toList();
    rows = Arrays.stream(pattern.rows()).map(row -> Arrays.binarySearch(reacting, row)).toArray();
    columns =
        IntStream.range(0, rows.length)
            .map(e -> rows[e] < 0 ? -1 : read.indexOf(pattern.columns()[e]))
            .toArray();
    slopes = new double[rows.length];
    values = new double[orbit.kept];
    Arrays.setAll(perWeight, s -> 1 / rule.integral.get(stages - 1, s));
  }

  /** The map of the state and the places across the period, in these equal steps. */
  DMatrixRMaj across(int steps, Disturbances linear) {
    Pieces nodes = new Pieces();
    double[] x = orbit.sample(nodes, steps, new double[0]);
    int states = linear.toEnd.numRows;
    int size = states + moving.length;
    int channels = stages * sensed.length;
    int forces = reaction.numRows;
    DMatrixRMaj byState = extract(linear.toChannels, 0, channels, 0, states);
    DMatrixRMaj byForces = extract(linear.toChannels, 0, channels, states, states + forces);
    DMatrixRMaj state = identity(states, size);
    DMatrixRMaj known = new DMatrixRMaj(places.numCols, size);
    DMatrixRMaj inputs = new DMatrixRMaj(states + forces, size);
    for (int j = 0; j < moving.length; j++) {
      known.set(channels + j, states + j, 1);
    }
    for (int step = 0, node = 0, push = 0; step < steps; step++) {
      reaction.zero();
      places.zero();
      insert(identity(moving.length), places, 0, channels);
      while (true) {
        double nodeAt = node < nodes.count() ? nodes.phase(node) * steps - step : 2;
        double pushAt = push < pushes.size() ? pushes.get(push).turn().phase() * steps - step : 2;
        if (Math.min(nodeAt, pushAt) > 1) {
          break;
        } else if (pushAt < nodeAt) {
          settle();
          addPush(pushes.get(push++), pushAt);
        } else {
          addNode(x, node, nodes.phase(node), nodeAt, steps * nodes.weight(node++));
        }
      }
      settle();
      insert(mult(byState, state, null), known, 0, 0);
      DMatrixRMaj loop = identity(forces);
      CommonOps_DDRM.multAdd(-1, extract(reaction, 0, forces, 0, channels), byForces, loop);
      insert(state, inputs, 0, 0);
      insert(Disturbances.solve(loop, mult(reaction, known, null)), inputs, states, 0);
      insert(mult(linear.toChannels, inputs, null), known, 0, 0);
      insert(mult(places, known, null), known, channels, 0);
      mult(linear.toEnd, inputs, state);
    }
    DMatrixRMaj map = new DMatrixRMaj(size, size);
    insert(state, map, 0, 0);
    extract(known, channels, known.numRows, 0, size, map, states, 0);
    return map;
  }

  private void addPush(Hold.Push push, double within) {
    Barriers.Turn turn = push.turn();
    int row = Arrays.binarySearch(moving, turn.slider());
    double[] gradient = orbit.paths().slopes(turn);
    rule.shapes(within, shapes);
    for (int column = 0; column < places.numCols; column++) {
      double change = 0;
      if (column < stages * sensed.length) {
        change = shapes[column / sensed.length] * gradient[sensed[column % sensed.length]];
      }
      double old = places.get(row, column);
      places.set(row, column, old + push.share() * (Sliders.sign(turn.side()) * change - old));
    }
  }

  private void addNode(double[] x, int node, double phase, double within, double weight) {
    orbit.forces.jacobian(x, node * orbit.inputs, phase, values, 0, slopes, 0);
    rule.shapes(within, shapes);
    for (int e = 0; e < slopes.length; e++) {
      for (int s = 0; s < stages && slopes[e] != 0 && columns[e] >= 0; s++) {
        int row = s * reacting.length + rows[e];
        double share = slopes[e] * weight * shapes[s] * perWeight[s];
        if (columns[e] >= sensed.length) {
          byPlaces.data[row * moving.length + columns[e] - sensed.length] += share;
          continue;
        }
        for (int r = 0, at = row * reaction.numCols + columns[e]; r < stages; r++) {
          reaction.data[at + r * sensed.length] += share * shapes[r];
        }
      }
    }
  }

  /** Adds the forces that the places have made since they last changed. */
  private void settle() {
    CommonOps_DDRM.multAdd(byPlaces, places, reaction);
    byPlaces.zero();
  }
}
