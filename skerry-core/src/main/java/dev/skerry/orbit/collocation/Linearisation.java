package dev.skerry.orbit.collocation;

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
  private final double[] slopes;
  private final double[] scale;
  private final double[] jump;

  /**
   * An interval's cases are the unit starts, a unit change of an unknown period, and then these.
   */
  private final int correction;

  private IntervalSolver.Block[] blocks = new IntervalSolver.Block[0];
  private double[] amounts = new double[0];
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
    slopes = new double[STAGES * states];
    correction = cyclic.width;
    scale = new double[states];
    jump = new double[states];
  }

  private void reserve(Mesh mesh, Reduction reduction) {
    reduction.reserve(mesh.size());
    if (amounts.length < correction + reduction.count()) {
      amounts = new double[correction + reduction.count()];
    }
    if (blocks.length >= mesh.intervals) {
      return;
    }
    int known = blocks.length;
    int room = Math.max(known, mesh.intervals + mesh.intervals / 2);
    blocks = Arrays.copyOf(blocks, room);
    for (int i = known; i < room; i++) {
      blocks[i] = local.newBlock();
    }
    flow = new double[mesh.selfExcited ? mesh.offset(room) : 0];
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
    if (sign == 0 || !cyclic.factor(blocks, mesh.intervals, scale, orbit.period)) {
      return false;
    }
    reduction.orient(sign * cyclic.orientation());
    boolean finite = true;
    for (int d = 0; d < reduction.count(); d++) {
      int forced =
          d == Reduction.KERNEL
              ? CyclicSolver.UNFORCED
              : correction + Math.max(0, d - Reduction.KERNEL);
      reduction.defect()[d] = cyclic.solve(forced, starts);
      finite &= Double.isFinite(reduction.defect()[d]);
      expand(forced, reduction.direction(d));
    }
    return finite;
  }

  private int condense(int interval, Reduction reduction) {
    Mesh mesh = orbit.mesh;
    IntervalSolver.Block block = blocks[interval];
    int[] free = reduction.free();
    block.prepare(correction + 1 + free.length - states);
    int at = mesh.offset(interval);
    for (int s = 0; s < STAGES; s++) {
      double phase = mesh.phase(interval, s + 1);
      orbit.field.jacobian(
          orbit.z, at + (s + 1) * states, phase, rates, s * states, block.jacobians, s * entries);
    }
    takeResiduals(interval, block);
    if (mesh.selfExcited) {
      forceWith(block, states, orbit.q.length - 1);
    }
    for (int j = 0; j < free.length; j++) {
      forceWith(block, correction + 1 + j, free[j]);
    }
    int twin = mesh.intervals % 2 == 0 ? interval - mesh.intervals / 2 : -1;
    int sign =
        twin < 0
            ? local.solve(block, mesh.width(interval), orbit.period)
            : local.solveLike(blocks[twin], block, mesh.width(interval), orbit.period);
    for (int j = 0; j < states; j++) {
      block.ends[j * block.cases + correction] += jump[j];
    }
    if (mesh.selfExcited) {
      local.weigh(block, flow, at, block.cases, block.ends, states * block.cases);
    }
    return sign;
  }

  /** Writes the forcing of the correction, the jump to the next interval, and the flow. */
  private void takeResiduals(int interval, IntervalSolver.Block block) {
    Mesh mesh = orbit.mesh;
    double[] z = orbit.z;
    int at = mesh.offset(interval);
    int following = interval + 1 < mesh.intervals ? mesh.offset(interval + 1) : 0;
    double width = mesh.width(interval);
    int first = (correction - states) * states * STAGES;
    for (int j = 0; j != states; j++) {
      int own = j * STAGES;
      for (int s = 0; s != STAGES; s++) {
        slopes[own + s] = z[at + (s + 1) * states + j] - z[at + j];
        block.forcings[first + own + s] = rates[s * states + j];
      }
      StageBlocks.multiply(Gauss.DIFFERENTIATION, 0, 1 / width, slopes, own, slopes, own, 1);
      StageBlocks.add(-1, slopes, own, block.forcings, first + own);
      jump[j] =
          z[at + j] - z[following + j] + width * StageBlocks.dot(Gauss.WEIGHTS, 0, slopes, own);
      double weight = mesh.selfExcited ? width / (scale[j] * scale[j]) : 0;
      for (int s = 0; s != STAGES && mesh.selfExcited; s++) {
        flow[at + (s + 1) * states + j] = weight * Gauss.WEIGHTS[s] * slopes[own + s];
      }
    }
    if (following == 0) {
      // A rotation closes but for whole turns, which no Newton step changes.
      orbit.model.angles().unwind(jump);
    }
  }

  private void forceWith(IntervalSolver.Block block, int forced, int parameter) {
    for (int entry : inColumn[parameter]) {
      int at = ((forced - states) * states + rows[entry]) * STAGES;
      StageBlocks.addWeighted(
          block.jacobians, entry, entries, 1, Gauss.ONES, 0, block.forcings, at);
    }
  }

  private void expand(int forced, double[] direction) {
    Mesh mesh = orbit.mesh;
    Arrays.fill(amounts, 0);
    if (forced != CyclicSolver.UNFORCED) {
      amounts[forced] = 1;
    }
    if (mesh.selfExcited) {
      amounts[states] = starts[mesh.intervals * states];
      direction[mesh.size() - 1] = amounts[states];
    }
    for (int i = 0; i < mesh.intervals; i++) {
      System.arraycopy(starts, i * states, amounts, 0, states);
      local.expand(blocks[i], amounts, direction, mesh.offset(i));
    }
  }

  /** Prepares {@link #adjoint} for σ s + cᵀz, and adds the phase condition's part to c. */
  void solveAdjoint(double sigma, double[] c) {
    Mesh mesh = orbit.mesh;
    double onPeriod = mesh.selfExcited ? c[mesh.size() - 1] : 0;
    Arrays.fill(starts, 0);
    for (int i = 0; i < mesh.intervals; i++) {
      if (isZero(c, mesh.offset(i), mesh.offset(i + 1))) {
        continue;
      }
      local.weigh(blocks[i], c, mesh.offset(i), cyclic.width, amounts, 0);
      for (int k = 0; k < states; k++) {
        starts[i * states + k] = c[mesh.offset(i) + k] + amounts[k];
      }
      onPeriod += mesh.selfExcited ? amounts[states] : 0;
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
    return blocks[interval].ends[row * blocks[interval].cases + column];
  }

  /** As {@link CyclicSolver#product}. */
  boolean product(double[] matrix) {
    return cyclic.product(matrix);
  }

  /** The Jacobians and the factors of an interval. */
  IntervalSolver.Block block(int interval) {
    return blocks[interval];
  }

  /** The scales of the states at the last factorisation. */
  double[] scale() {
    return scale;
  }

  private static boolean isZero(double[] c, int from, int to) {
    int at = from;
    while (at < to && c[at] == 0) {
      at++;
    }
    return at == to;
  }
}
