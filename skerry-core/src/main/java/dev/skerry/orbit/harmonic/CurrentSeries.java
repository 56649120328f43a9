package dev.skerry.orbit.harmonic;

import dev.skerry.model.BalanceModel;
import dev.skerry.model.PointFunction;
import dev.skerry.model.Sliders;
import dev.skerry.orbit.fourier.Grid;
import dev.skerry.orbit.fourier.Harmonics;
import dev.skerry.orbit.fourier.Nodes;
import dev.skerry.orbit.fourier.Pieces;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The point at which a workspace stands, with the model's functions bound to its parameters. */
final class CurrentSeries {
  final BalanceModel model;
  final int kept;
  final int channels;
  final int sliders;

  /** The states of the model's functions: the channels, then the inputs of the sliders. */
  final int inputs;

  /** θ, followed by the period if it is an unknown. */
  final double[] q;

  /** The coefficients cₖₒ, and the entries of their Jacobian. */
  final double[] terms;

  final double[] termSlopes;
  PointFunction forces;
  PointFunction metric;
  PointFunction coefficients;
  Harmonics basis;
  Grid grid;
  double[] z = new double[0];
  double period;

  /** Changes whenever the point or the basis may have. */
  long version;

  private final int[] read;
  private final Map<Integer, Grid> grids = new HashMap<>();
  private final Pieces pieces = new Pieces();
  private double[] gridSamples = new double[0];
  private double[] samples = new double[0];
  private long gridVersion = -1;
  private long samplesVersion = -1;
  private long pathsVersion = -1;
  private @Nullable PointFunction barriers;
  private @Nullable Barriers turns;
  private @Nullable SliderPaths paths;

  CurrentSeries(BalanceModel model, Harmonics basis, int matrices) {
    this.model = model;
    this.basis = basis;
    grid = new Grid(basis.samples());
    forces = model.forces();
    metric = model.metric();
    coefficients = model.coefficients();
    kept = basis.coordinates();
    channels = model.channels();
    Sliders friction = model.sliders();
    sliders = friction == null ? 0 : friction.count();
    barriers = friction == null ? null : friction.barriers();
    inputs = channels + Sliders.INPUTS * sliders;
    read =
        Stream.of(forces, metric, barriers)
            .filter(Objects::nonNull)
            .flatMapToInt(function -> Arrays.stream(function.jacobianPattern().columns()))
            .filter(column -> column < channels)
            .distinct()
            .toArray();
    q = new double[model.parameters().size() + (model.selfExcited() ? 1 : 0)];
    terms = new double[BalanceModel.TERMS * matrices];
    termSlopes = new double[coefficients.jacobianPattern().size()];
  }

  void use(Harmonics next) {
    int laps = next.laps();
    if (laps != basis.laps()) {
      forces = stretched(model.forces(), laps, inputs, kept, row -> 0);
      metric = stretched(model.metric(), laps, inputs, 1, row -> 0);
      Sliders friction = model.sliders();
      barriers =
          friction == null
              ? null
              : stretched(friction.barriers(), laps, inputs, Sliders.OUTPUTS * sliders, row -> 0);
      coefficients =
          stretched(model.coefficients(), laps, 0, terms.length, row -> row % BalanceModel.TERMS);
    }
    basis = next;
    grid = grid.samples == next.samples() ? grid : grids.computeIfAbsent(next.samples(), Grid::new);
    version++;
  }

  private PointFunction stretched(
      PointFunction plain, int laps, int states, int outputs, IntUnaryOperator order) {
    return laps == 1 ? plain : new Stretched(plain, laps, states, this, outputs, order);
  }

  void load(double[] unknowns, double[] theta) {
    int size = basis.size();
    if (z.length < size) {
      z = new double[2 * size];
    }
    System.arraycopy(unknowns, 0, z, 0, size);
    System.arraycopy(theta, 0, q, 0, q.length - (basis.selfExcited() ? 1 : 0));
    period = basis.selfExcited() ? z[size - 1] : basis.laps() * model.period(theta);
    if (basis.selfExcited()) {
      q[q.length - 1] = period;
    }
    forces.bind(q);
    metric.bind(q);
    coefficients.bind(q);
    coefficients.jacobian(q, 0, 0, terms, 0, termSlopes, 0);
    if (barriers != null) {
      barriers.bind(q);
    }
    version++;
  }

  /** Where the forces are evaluated: on the grid, or between the switches of the sliders. */
  Nodes nodes() {
    if (sliders == 0) {
      return grid;
    }
    samples();
    return pieces;
  }

  /** All inputs at the first of the {@link #nodes}, then at the second, and so on. */
  double[] samples() {
    if (sliders > 0 && samplesVersion != version) {
      samples = sample(pieces, grid.samples / 4, samples);
      samplesVersion = version;
    }
    return sliders > 0 ? samples : gridSamples();
  }

  /** The same on the grid, but without the inputs of the sliders. */
  double[] gridSamples() {
    if (gridVersion != version) {
      gridSamples = synthesise(grid, gridSamples);
      gridVersion = version;
    }
    return gridSamples;
  }

  /** Cuts this many cells at the switches, and returns the inputs: in the array if it has room. */
  double[] sample(Pieces nodes, int cells, double[] room) {
    nodes.cut(cells, paths().switches);
    double[] x = synthesise(nodes, room);
    for (int n = 0; n < nodes.count(); n++) {
      paths().write(nodes.phase(n), x, n * inputs);
    }
    return x;
  }

  /**
   * The channels at some nodes: in the array if it has room. Those that nothing reads stay zero.
   */
  double[] synthesise(Nodes nodes, double[] room) {
    double[] x =
        room.length < nodes.count() * inputs ? new double[2 * nodes.count() * inputs] : room;
    for (int channel : read) {
      nodes.synthesise(basis, z, channel, x, channel, inputs);
    }
    return x;
  }

  /** What the sliders do at the current point; only for a model that has some. */
  SliderPaths paths() {
    if (paths == null || pathsVersion != version) {
      turns = turns == null ? new Barriers(this) : turns;
      paths = new SliderPaths(this, turns);
      pathsVersion = version;
    }
    return paths;
  }

  PointFunction barriers() {
    return Objects.requireNonNull(barriers);
  }

  /** The slider whose place is this derivative column, or -1. */
  int sliderOf(int column) {
    return column >= channels && column < inputs ? (column - channels) / Sliders.INPUTS : -1;
  }

  /** The derivative column of a slider's place. */
  int placeOf(int slider) {
    return channels + Sliders.INPUTS * slider + Sliders.PLACE;
  }
}
