package dev.skerry.orbit.collocation;

import static dev.skerry.orbit.collocation.Gauss.POINTS;
import static dev.skerry.orbit.collocation.Gauss.STAGES;

import dev.skerry.model.PointFunction.Pattern;
import dev.skerry.orbit.Reduction;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The factorised Jacobian of the collocation equations over the whole period, with its forward and
 * adjoint solves. The phase of a self-excited orbit is fixed by making every change orthogonal to
 * the flow, ∫ Δx · x′ = 0, which needs no reference orbit.
 */
final class Linearisation {
  private final CurrentOrbit orbit;
  private final int states;
  private final int entries;
  private final int[] rows;

  /** For each entry of q, the Jacobian's entries in its column. */
  private final int[][] inColumn;

  private final IntervalSolver local;
  private final CyclicSolver cyclic;
  private final double[] rates;
  private final double[] forcing;
  private final double[] scale;
  private final double[] jump;

  private IntervalSolver.Block[] blocks = new IntervalSolver.Block[0];

  /** The responses to a unit start in each state and to a unit change of period, laid out as z. */
  private double[][] units = new double[0][0];

  private double[][] unitEnds = new double[0][0];
  private double[][] forcedEnds = new double[0][0];
  private double[] flow = new double[0];
  private double[] starts = new double[0];
  private double[] onEnds = new double[0];

  Linearisation(CurrentOrbit orbit, int[] successors) {
    this.orbit = orbit;
    states = successors.length;
    Pattern pattern = orbit.field.jacobianPattern();
    entries = pattern.size();
    rows = pattern.rows();
    inColumn = new int[orbit.q.length][];
    Arrays.setAll(
        inColumn,
        k -> IntStream.range(0, entries).filter(e -> pattern.columns()[e] == states + k).toArray());
    local = new IntervalSolver(successors, pattern);
    cyclic = new CyclicSolver(states, orbit.mesh.selfExcited);
    rates = new double[STAGES * states];
    forcing = new double[STAGES * states];
    scale = new double[states];
    jump = new double[states];
  }

  private void reserve(Mesh mesh, Reduction reduction) {
    reduction.reserve(mesh.size());
    if (blocks.length >= mesh.intervals && forcedEnds.length >= reduction.count()) {
      return;
    }
    int known = blocks.length;
    int room = Math.max(known, mesh.intervals + mesh.intervals / 2);
    blocks = Arrays.copyOf(blocks, room);
    for (int i = known; i < room; i++) {
      blocks[i] = local.newBlock();
    }
    units = new double[cyclic.width][mesh.offset(room)];
    unitEnds = new double[cyclic.width][room * cyclic.width];
    forcedEnds = new double[Math.max(forcedEnds.length, reduction.count())][room * cyclic.width];
    flow = new double[mesh.offset(room)];
    starts = new double[room * states + 1];
    onEnds = new double[room * cyclic.width];
  }

  /** Factorises at the current orbit and fills the reduction. */
  boolean reduce(Reduction reduction, StateScales scales) {
    Mesh mesh = orbit.mesh;
    reserve(mesh, reduction);
    scales.of(mesh, orbit.z, scale);
    int sign = 1;
    for (int i = 0; i < mesh.intervals && sign != 0; i++) {
      sign *= condense(i, reduction);
    }
    if (sign == 0 || !cyclic.factor(unitEnds, mesh.intervals, scale, orbit.period)) {
      return false;
    }
    reduction.orient(sign * cyclic.orientation());
    boolean finite = true;
    for (int d = 0; d < reduction.count(); d++) {
      reduction.defect()[d] = cyclic.solve(forcedEnds[d], d == Reduction.KERNEL ? 1 : 0, starts);
      finite &= Double.isFinite(reduction.defect()[d]);
      expand(reduction.direction(d));
    }
    return finite;
  }

  private int condense(int interval, Reduction reduction) {
    Mesh mesh = orbit.mesh;
    IntervalSolver.Block block = blocks[interval];
    int at = mesh.offset(interval);
    double width = mesh.width(interval);
    for (int s = 0; s < STAGES; s++) {
      int stage = at + (s + 1) * states;
      double phase = mesh.phase(interval, s + 1);
      orbit.field.jacobian(orbit.z, stage, phase, rates, s * states, block.jacobians, s * entries);
      for (int j = 0; j < states; j++) {
        double slope = mesh.combine(orbit.z, interval, j, Gauss.SLOPES[s + 1]) / width;
        forcing[j * STAGES + s] = rates[s * states + j] - slope;
        flow[stage + j] = width * Gauss.WEIGHTS[s] * slope / (scale[j] * scale[j]);
      }
    }
    int sign = local.factor(block, width, orbit.period);
    double[] correctionEnds = forcedEnds[Reduction.CORRECTION];
    respond(interval, -1, reduction.direction(Reduction.CORRECTION), correctionEnds);
    int following = mesh.offset((interval + 1) % mesh.intervals);
    for (int j = 0; j < states; j++) {
      jump[j] = mesh.combine(orbit.z, interval, j, Gauss.END) - orbit.z[following + j];
    }
    if (following == 0) {
      // A rotation closes but for whole turns, which no Newton step changes.
      orbit.model.angles().unwind(jump);
    }
    for (int j = 0; j < states; j++) {
      correctionEnds[interval * cyclic.width + j] += jump[j];
    }
    Arrays.fill(reduction.direction(Reduction.KERNEL), at, at + POINTS * states, 0);
    Arrays.fill(forcing, 0);
    for (int k = 0; k < states; k++) {
      respond(interval, k, units[k], unitEnds[k]);
    }
    if (mesh.selfExcited) {
      forceWith(block, orbit.q.length - 1);
      respond(interval, -1, units[states], unitEnds[states]);
    }
    for (int d = Reduction.FIRST_PARAMETER; d < reduction.count(); d++) {
      forceWith(block, reduction.free()[d - Reduction.FIRST_PARAMETER]);
      respond(interval, -1, reduction.direction(d), forcedEnds[d]);
    }
    return sign;
  }

  private void forceWith(IntervalSolver.Block block, int parameter) {
    Arrays.fill(forcing, 0);
    for (int entry : inColumn[parameter]) {
      for (int s = 0; s < STAGES; s++) {
        forcing[rows[entry] * STAGES + s] = block.jacobians[s * entries + entry];
      }
    }
  }

  private void respond(int interval, int unitState, double[] response, double[] ends) {
    int at = orbit.mesh.offset(interval);
    for (int j = 0; j < states; j++) {
      response[at + j] = j == unitState ? 1 : 0;
    }
    local.solve(blocks[interval], forcing, response, at, ends, interval * cyclic.width);
    if (orbit.mesh.selfExcited) {
      ends[interval * cyclic.width + states] = dot(flow, response, at + states, STAGES * states);
    }
  }

  private void expand(double[] direction) {
    Mesh mesh = orbit.mesh;
    double periodChange = starts[mesh.intervals * states];
    for (int i = 0; i < mesh.intervals; i++) {
      int from = mesh.offset(i);
      int to = from + POINTS * states;
      for (int k = 0; k < cyclic.width; k++) {
        double multiple = k < states ? starts[i * states + k] : periodChange;
        double[] unit = units[k];
        for (int n = from; n < to; n++) {
          direction[n] += multiple * unit[n];
        }
      }
    }
    if (mesh.selfExcited) {
      direction[mesh.size() - 1] = periodChange;
    }
  }

  /** Prepares {@link #adjoint} for σ s + cᵀz, and adds the phase condition's part to c. */
  void solveAdjoint(double sigma, double[] c) {
    Mesh mesh = orbit.mesh;
    double onPeriod = mesh.selfExcited ? c[mesh.size() - 1] : 0;
    for (int i = 0; i < mesh.intervals; i++) {
      for (int k = 0; k < states; k++) {
        starts[i * states + k] = dot(c, units[k], mesh.offset(i), POINTS * states);
      }
      onPeriod += mesh.selfExcited ? dot(c, units[states], mesh.offset(i), POINTS * states) : 0;
    }
    starts[mesh.intervals * states] = onPeriod;
    cyclic.solveAdjoint(starts, sigma, onEnds);
    for (int n = 0; mesh.selfExcited && n < mesh.size() - 1; n++) {
      c[n] += onEnds[states] * flow[n];
    }
  }

  /** Writes the adjoint ψ, the weights on the vector field, at the stages of one interval. */
  void adjoint(int interval, double[] c, double[] psi) {
    local.solveAdjoint(
        blocks[interval], c, orbit.mesh.offset(interval), onEnds, interval * cyclic.width, psi);
  }

  /** An entry of the matrix that carries a disturbance across an interval. */
  double transition(int interval, int row, int column) {
    return unitEnds[column][interval * cyclic.width + row];
  }

  /** The Jacobians and the factors of an interval. */
  IntervalSolver.Block block(int interval) {
    return blocks[interval];
  }

  /** The scales of the states at the last factorisation. */
  double[] scale() {
    return scale;
  }

  private static double dot(double[] a, double[] b, int from, int count) {
    double sum = 0;
    for (int n = from; n < from + count; n++) {
      sum += a[n] * b[n];
    }
    return sum;
  }
}
