package dev.skerry.orbit.collocation;

import static dev.skerry.orbit.collocation.Gauss.STAGES;

import dev.skerry.model.PointFunction.Pattern;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Solves the linearised collocation equations of one interval, S − J X = ρ with X = x + h A S, for
 * the slopes S at the stages. It does so for all <em>cases</em> at once: a unit start x in each
 * state, and then each forcing ρ.
 *
 * <p>A state whose derivative is another state follows from that one by integration, so only the
 * slopes of the highest derivatives are unknowns. For a second-order system that makes the
 * factorisation eight times cheaper. Work arrays hold the stages of one state together.
 */
final class IntervalSolver {
  /** The data, the factors and the solutions of one interval. */
  final class Block {
    final double[] jacobians = new double[STAGES * entries];

    /** By forced case, state and stage. */
    double[] forcings = {};

    /** By state and case, the value at the interval's end; with room for one more row. */
    double[] ends = {};

    int cases;
    double width;
    private double period;
    private final double[] ownFactors = new double[factors.size()];

    /** Its own factors, or those of a block with the same matrix. */
    private double[] lu = ownFactors;

    private int sign;

    /** By chain, case and stage, the slope of the highest derivative. */
    private double[] solved = {};

    /** Sets the number of forcings, and clears them. */
    void prepare(int forced) {
      cases = states + forced;
      if (solved.length < top.length * cases) {
        solved = new double[top.length * cases];
        forcings = new double[forced * states * STAGES];
        ends = new double[(states + 1) * cases];
      }
      Arrays.fill(forcings, 0, forced * states * STAGES, 0);
    }
  }

  /** The relative difference that rounding leaves between the two halves of a symmetric orbit. */
  private static final double SAME = 1e-10;

  private final int states;
  private final int entries;
  private final int[] successors;
  private final int[] rows;
  private final int[] columns;

  /** The states, each after its successor. */
  private final int[] order;

  /** For each state, its depth below the top of its chain, and the number of that chain. */
  private final int[] depth;

  private final int[] chain;

  /** The Jacobian's entries that couple a highest derivative to a state. */
  private final int[] couplings;

  private final BlockLu factors;

  /** For each depth d: the block A^(d+1), the vector A^d 1, and the weights bᵀA^d. */
  private final double[][] powers;

  private final double[][] ramps;
  private final double[][] endWeights;

  /** (h T)^d. */
  private final double[] spans;

  private final double[] values;
  private final double[] slopes;
  private final double[] top;
  private final boolean[] moves;

  IntervalSolver(int[] successors, Pattern pattern) {
    this.successors = successors;
    states = successors.length;
    entries = pattern.size();
    rows = pattern.rows();
    columns = pattern.columns();
    depth = new int[states];
    chain = new int[states];
    int[] tops = IntStream.range(0, states).filter(i -> successors[i] < 0).toArray();
    for (int i = 0; i < states; i++) {
      int state = i;
      for (; successors[state] >= 0; state = successors[state]) {
        depth[i]++;
      }
      chain[i] = Arrays.binarySearch(tops, state);
    }
    order =
        IntStream.range(0, states)
            .boxed()
            .sorted(Comparator.comparingInt(state -> depth[state]))
            .mapToInt(i -> i)
            .toArray();
    couplings =
        IntStream.range(0, entries)
            .filter(e -> depth[rows[e]] == 0 && columns[e] < states)
            .toArray();
    factors = new BlockLu(coupledChains(tops.length));
    spans = new double[depth[order[states - 1]] + 1];
    powers = Gauss.powers(Gauss.INTEGRATION, Gauss.INTEGRATION, spans.length);
    ramps = Gauss.powers(Gauss.INTEGRATION, Gauss.ONES, spans.length);
    endWeights = Gauss.powers(Gauss.INTEGRATION_TRANSPOSED, Gauss.WEIGHTS, spans.length);
    top = new double[tops.length * STAGES];
    values = new double[states * STAGES];
    slopes = new double[states * STAGES];
    moves = new boolean[states];
  }

  private BitSet[] coupledChains(int count) {
    BitSet[] coupled = new BitSet[count];
    Arrays.setAll(coupled, c -> new BitSet());
    for (int entry : couplings) {
      coupled[chain[rows[entry]]].set(chain[columns[entry]]);
      coupled[chain[columns[entry]]].set(chain[rows[entry]]);
    }
    return coupled;
  }

  Block newBlock() {
    return new Block();
  }

  /** Solves a block whose Jacobians and forcings are filled in; returns its determinant's sign. */
  int solve(Block block, double width, double period) {
    start(block, width, period);
    block.lu = block.ownFactors;
    factors.setToIdentity(block.lu);
    for (int entry : couplings) {
      couple(block, entry);
    }
    block.sign = factors.factor(block.lu);
    return finish(block, 0);
  }

  /**
   * The same, but sooner if a solved block has the same matrix. Half a period on, every block of a
   * symmetric orbit of an odd model has.
   */
  int solveLike(Block twin, Block block, double width, double period) {
    if (Math.abs(width - twin.width) > SAME * width || !hasJacobiansOf(twin, block)) {
      return solve(block, width, period);
    }
    start(block, width, period);
    block.lu = twin.lu;
    block.sign = twin.sign;
    for (int at = 0; at < top.length * block.cases; at += block.cases * STAGES) {
      System.arraycopy(twin.solved, at, block.solved, at, states * STAGES);
    }
    return finish(block, states);
  }

  private boolean hasJacobiansOf(Block twin, Block block) {
    for (int entry : couplings) {
      double size = 0;
      double apart = 0;
      for (int at = entry; at < STAGES * entries; at += entries) {
        size += Math.abs(block.jacobians[at]);
        apart += Math.abs(block.jacobians[at] - twin.jacobians[at]);
      }
      if (!(apart <= SAME * size)) {
        return false;
      }
    }
    return true;
  }

  private void start(Block block, double width, double period) {
    block.width = width;
    block.period = period;
    for (int d = 0; d < spans.length; d++) {
      spans[d] = d == 0 ? 1 : spans[d - 1] * width * period;
    }
    Arrays.fill(block.solved, 0, top.length * block.cases, 0);
    Arrays.fill(block.ends, 0, states * block.cases, 0);
  }

  /** Solves for the cases from this one on, and writes the ends of all. */
  private int finish(Block block, int firstCase) {
    for (int column = states; column < block.cases; column++) {
      force(block, column);
    }
    factors.solve(block.lu, block.solved, firstCase, block.cases);
    for (int state = 0; state < states; state++) {
      addEnds(block, state);
    }
    return block.sign;
  }

  /** Adds an entry of the Jacobian to the matrix, and to the right sides of the unit starts. */
  private void couple(Block block, int entry) {
    int row = chain[rows[entry]];
    int state = columns[entry];
    int place = factors.place(row, chain[state]);
    double multiple = -block.width * spans[depth[state]];
    for (int at = 0; at != StageBlocks.AREA; at += STAGES) {
      StageBlocks.addWeighted(
          block.jacobians,
          entry,
          entries,
          multiple,
          powers[depth[state]],
          at,
          block.lu,
          place + at);
    }
    for (int start = state, d = 0; start >= 0; start = successors[start], d++) {
      int at = (row * block.cases + start) * STAGES;
      StageBlocks.addWeighted(
          block.jacobians, entry, entries, spans[d], ramps[d], 0, block.solved, at);
    }
  }

  /** Writes the right side of a forced case, and what its forcing alone adds to the ends. */
  private void force(Block block, int column) {
    int first = (column - states) * states * STAGES;
    for (int state : order) {
      int own = state * STAGES;
      int successor = successors[state];
      moves[state] = successor >= 0 && (moves[successor] || isForced(block.forcings, first + own));
      if (successor < 0) {
        int at = (chain[state] * block.cases + column) * STAGES;
        StageBlocks.add(1, block.forcings, first + own, block.solved, at);
      } else if (moves[state]) {
        StageBlocks.fill(slopes, own, 0);
        StageBlocks.add(1, block.forcings, first + own, slopes, own);
        if (moves[successor]) {
          StageBlocks.add(block.period, values, successor * STAGES, slopes, own);
        }
        StageBlocks.multiply(Gauss.INTEGRATION, 0, block.width, slopes, own, values, own, 1);
        block.ends[state * block.cases + column] =
            block.width * StageBlocks.dot(Gauss.WEIGHTS, 0, slopes, own);
      }
    }
    for (int entry : couplings) {
      if (moves[columns[entry]]) {
        int at = (chain[rows[entry]] * block.cases + column) * STAGES;
        StageBlocks.addWeighted(
            block.jacobians, entry, entries, 1, values, columns[entry] * STAGES, block.solved, at);
      }
    }
  }

  private static boolean isForced(double[] forcings, int at) {
    return StageBlocks.dot(forcings, at, forcings, at) != 0;
  }

  private void addEnds(Block block, int state) {
    int row = state * block.cases;
    double multiple = block.width * spans[depth[state]];
    double[] weights = endWeights[depth[state]];
    int from = chain[state] * block.cases * STAGES;
    for (int column = 0; column != block.cases; column++, from += STAGES) {
      block.ends[row + column] += multiple * StageBlocks.dot(weights, 0, block.solved, from);
    }
    double carried = 1;
    for (int start = state, d = 1; start >= 0; start = successors[start], d++) {
      block.ends[row + start] += carried;
      carried *= block.width * block.period / d;
    }
  }

  /** Writes the start and the stages of a combination of the cases, from {@code z[at]}. */
  void expand(Block block, double[] amounts, double[] z, int at) {
    for (int state : order) {
      int own = state * STAGES;
      StageBlocks.fill(slopes, own, 0);
      if (successors[state] < 0) {
        combine(
            amounts,
            0,
            block.cases,
            block.solved,
            chain[state] * block.cases * STAGES,
            STAGES,
            own);
      } else {
        StageBlocks.add(block.period, values, successors[state] * STAGES, slopes, own);
        combine(amounts, states, block.cases, block.forcings, own, states * STAGES, own);
      }
      StageBlocks.multiply(Gauss.INTEGRATION, 0, block.width, slopes, own, values, own, 1);
      double start = amounts[state];
      z[at + state] = start;
      for (int s = own, node = at + states + state; s != own + STAGES; s++, node += states) {
        values[s] += start;
        z[node] = values[s];
      }
    }
  }

  private void combine(
      double[] amounts, int first, int cases, double[] vectors, int from, int stride, int own) {
    for (int column = first, at = from; column != cases; column++, at += stride) {
      if (amounts[column] != 0) {
        StageBlocks.add(amounts[column], vectors, at, slopes, own);
      }
    }
  }

  /**
   * Writes the value, in each of the first cases, of a functional on the stages (laid out as z).
   */
  void weigh(Block block, double[] onZ, int at, int cases, double[] into, int intoAt) {
    gather(onZ, at);
    for (int k = states - 1; k >= 0; k--) {
      pullBack(block, order[k], 0);
    }
    for (int column = 0; column < cases; column++) {
      double sum = column < states ? StageBlocks.dot(Gauss.ONES, 0, values, column * STAGES) : 0;
      for (int state = 0; state != states; state++) {
        if (successors[state] < 0) {
          int from = (chain[state] * block.cases + column) * STAGES;
          sum += StageBlocks.dot(slopes, state * STAGES, block.solved, from);
        } else if (column >= states) {
          int from = ((column - states) * states + state) * STAGES;
          sum += StageBlocks.dot(slopes, state * STAGES, block.forcings, from);
        }
      }
      into[intoAt + column] = sum;
    }
  }

  /**
   * The adjoint of {@link #solve}: given the weights of a functional on the stages (laid out as z)
   * and on the end, writes its weights ψ on the forcing, stage by stage.
   */
  void solveAdjoint(Block block, double[] onZ, int at, double[] onEnd, int endAt, double[] psi) {
    gather(onZ, at);
    for (int k = states - 1; k >= 0; k--) {
      int state = order[k];
      pullBack(block, state, onEnd[endAt + state]);
      if (depth[state] == 0) {
        System.arraycopy(slopes, state * STAGES, top, chain[state] * STAGES, STAGES);
      }
    }
    factors.solveTransposed(block.lu, top);
    if (top.length < values.length) {
      gather(onZ, at);
      for (int entry : couplings) {
        StageBlocks.addWeighted(
            block.jacobians,
            entry,
            entries,
            1,
            top,
            chain[rows[entry]] * STAGES,
            values,
            columns[entry] * STAGES);
      }
    }
    for (int k = states - 1; k >= 0; k--) {
      int state = order[k];
      if (depth[state] > 0) {
        pullBack(block, state, onEnd[endAt + state]);
      }
      double[] source = depth[state] > 0 ? slopes : top;
      int from = (depth[state] > 0 ? state : chain[state]) * STAGES;
      for (int s = 0; s != STAGES; s++) {
        psi[s * states + state] = source[from + s];
      }
    }
  }

  private void gather(double[] onZ, int at) {
    for (int state = 0; state != states; state++) {
      for (int s = 0; s != STAGES; s++) {
        values[state * STAGES + s] = onZ[at + (s + 1) * states + state];
      }
    }
  }

  /** From the weights on a state's values to those on its slopes, and on its successor's values. */
  private void pullBack(Block block, int state, double onEnd) {
    int own = state * STAGES;
    StageBlocks.multiply(Gauss.INTEGRATION_TRANSPOSED, 0, block.width, values, own, slopes, own, 1);
    StageBlocks.add(block.width * onEnd, Gauss.WEIGHTS, 0, slopes, own);
    if (successors[state] >= 0) {
      StageBlocks.add(block.period, slopes, own, values, successors[state] * STAGES);
    }
  }
}
