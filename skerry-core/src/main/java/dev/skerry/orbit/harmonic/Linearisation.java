package dev.skerry.orbit.harmonic;

import dev.skerry.linear.CompletePivotLu;
import dev.skerry.linear.sparse.ComplexVector;
import dev.skerry.model.BalanceModel;
import dev.skerry.model.PointFunction.Pattern;
import dev.skerry.orbit.Reduction;
import dev.skerry.orbit.condensation.Bands;
import dev.skerry.orbit.condensation.DynamicStiffness;
import dev.skerry.orbit.fourier.Harmonics;
import dev.skerry.orbit.fourier.Nodes;
import dev.skerry.orbit.fourier.Pieces;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The balance Rₕ = Sₕ uₕ − fₕ of every harmonic, linearised and reduced. The forces are evaluated
 * in time and transformed back. An unknown period adds the condition that no change is a mere shift
 * of the current orbit.
 */
final class Linearisation {
  /** Loads follow from their own equations, so they are pivoted first and scale no other row. */
  private static final double LOAD_SCALE = 1e-40;

  private static final double LOAD_PIVOT = 1e3;

  /** Scaled entries are about one at most, and a harmonic off resonance has one above this. */
  private static final double SAFE_PIVOT = 0.2;

  /** The harmonics of the forces, laid out like z. */
  double[] spectrum = new double[0];

  /** The mean of each entry of the forces' Jacobian. */
  final double[] meanSlopes;

  private final CurrentSeries orbit;
  private final Bands bands;
  private final Pattern pattern;
  private final int kept;
  private final int moving;
  private final List<DynamicStiffness> stiffnesses = new ArrayList<>();
  private final CompletePivotLu lu = new CompletePivotLu();
  private final double[] scale;

  /** The largest size of each entry of the forces' Jacobian over the period. */
  private final double[] largestSlopes;

  private double[] values = new double[0];
  private double[] entries = new double[0];
  private double[] block = new double[0];
  private double[] rowScale = new double[0];
  private double[] columnScale = new double[0];

  /** R, then its derivative in each entry of q. */
  private double[][] columns = new double[0][];

  private int determinantSign;

  Linearisation(CurrentSeries orbit, Bands bands) {
    this.orbit = orbit;
    this.bands = bands;
    pattern = orbit.forces.jacobianPattern();
    kept = orbit.kept;
    moving = kept - orbit.model.loads();
    scale = new double[kept];
    meanSlopes = new double[pattern.size()];
    largestSlopes = new double[pattern.size()];
  }

  DynamicStiffness stiffness(int harmonic) {
    while (stiffnesses.size() <= harmonic) {
      stiffnesses.add(newStiffness());
    }
    return stiffnesses.get(harmonic);
  }

  DynamicStiffness newStiffness() {
    return new DynamicStiffness(bands, kept - moving);
  }

  /** The sign of det R_z at the point last reduced. */
  int determinantSign() {
    return determinantSign;
  }

  boolean reduce(Reduction reduction, Scales scales) {
    Harmonics basis = orbit.basis;
    int size = basis.size();
    double[][] matrix = lu.reset(size, size);
    if (!assemble(matrix)) {
      return false;
    }
    if (basis.selfExcited()) {
      addPeriod(matrix, scales);
    }
    if (!equilibrate(matrix, scales) || !lu.factor(size - 1, SAFE_PIVOT)) {
      return false;
    }
    reduction.reserve(size);
    reduction.orient(lu.sign());
    double sum = 0;
    for (int d = 0; d < reduction.count(); d++) {
      double[] direction = reduction.direction(d);
      int parameter = d - Reduction.FIRST_PARAMETER;
      double[] column = columns[parameter < 0 ? 0 : 1 + reduction.free()[parameter]];
      for (int i = 0; i < size; i++) {
        direction[i] = d == Reduction.KERNEL ? 0 : -column[i] * rowScale[i];
      }
      reduction.defect()[d] = lu.solve(direction, d == Reduction.KERNEL ? 1 : 0, direction);
      sum += reduction.defect()[d];
      for (int i = 0; i < size; i++) {
        direction[i] *= columnScale[i];
        sum += direction[i];
      }
    }
    determinantSign = lu.sign() * (int) Math.signum(reduction.defect()[Reduction.KERNEL]);
    return Double.isFinite(sum);
  }

  /** Adds R_z to a zeroed matrix, without the period; false if the interior is singular. */
  boolean assemble(double[][] matrix) {
    Harmonics basis = orbit.basis;
    sampleForces();
    for (double[] column : columns) {
      Arrays.fill(column, 0, basis.size(), 0);
    }
    for (int h = 0; h <= basis.highest(); h++) {
      if (!stiffness(h).update(orbit.terms, h)) {
        return false;
      }
      addLinearPart(h, matrix);
    }
    for (int i = 0; i < kept * basis.width(); i++) {
      columns[0][i] -= spectrum[i];
    }
    for (int e = 0; e < pattern.size(); e++) {
      int row = basis.index(pattern.rows()[e], 0);
      int variable = pattern.columns()[e];
      boolean channel = variable < orbit.channels;
      if (orbit.sliderOf(variable) >= 0) {
        subtractMemory(matrix, row, e);
        continue;
      }
      orbit
          .nodes()
          .analyse(entries, e, pattern.size(), (channel ? 2 : 1) * basis.highest(), block, 0);
      if (channel) {
        subtractProduct(matrix, row, variable);
      }
      for (int i = 0; !channel && i < basis.width(); i++) {
        columns[1 + variable - orbit.inputs][row + i] -= block[i];
      }
    }
    return true;
  }

  /** Subtracts what an entry of the forces' Jacobian does through the places of its slider. */
  private void subtractMemory(double[][] matrix, int row, int entry) {
    Harmonics basis = orbit.basis;
    Pieces nodes = (Pieces) orbit.nodes();
    SliderPaths paths = orbit.paths();
    int slider = orbit.sliderOf(pattern.columns()[entry]);
    for (int from = 0, to = 0; from < nodes.count(); from = to) {
      Hold hold = paths.at(slider, nodes.phase(from)).hold();
      int end = from;
      while (to < nodes.count() && paths.at(slider, nodes.phase(to)).hold().equals(hold)) {
        end = entries[to * pattern.size() + entry] == 0 ? end : to + 1;
        to++;
      }
      nodes.analyse(from, end, entries, entry, pattern.size(), basis.highest(), block, 0);
      double[] gradient = hold.gradient();
      for (int i = 0; i < basis.width() && end > from; i++) {
        double[] target = matrix[row + i];
        double multiple = block[i];
        for (int j = 0; j < basis.size(); j++) {
          target[j] -= multiple * gradient[j];
        }
        for (int j = 0; j < orbit.q.length; j++) {
          columns[1 + j][row + i] -= multiple * gradient[basis.size() + j];
        }
      }
    }
  }

  /** An entry of the forces' Jacobian at a node of the point last assembled. */
  double slope(int node, int entry) {
    return entries[node * pattern.size() + entry];
  }

  /** R at the point last assembled. */
  double[] residual() {
    return columns[0];
  }

  /** Finds {@link #spectrum} and {@link #meanSlopes} at the current point. */
  void sampleForces() {
    Harmonics basis = orbit.basis;
    Nodes nodes = orbit.nodes();
    if (spectrum.length < basis.size()) {
      int room = 2 * basis.size();
      spectrum = new double[room];
      rowScale = new double[room];
      columnScale = new double[room];
      columns = new double[1 + orbit.q.length][room];
    }
    if (block.length < nodes.count()) {
      int samples = 2 * nodes.count();
      values = new double[samples * kept];
      entries = new double[samples * pattern.size()];
      block = new double[samples];
    }
    double[] x = orbit.samples();
    Arrays.fill(meanSlopes, 0);
    Arrays.fill(largestSlopes, 0);
    for (int n = 0, at = 0; n < nodes.count(); n++) {
      orbit.forces.jacobian(x, n * orbit.inputs, nodes.phase(n), values, n * kept, entries, at);
      for (int e = 0; e < pattern.size(); e++, at++) {
        meanSlopes[e] += entries[at] * nodes.weight(n);
        largestSlopes[e] = Math.max(largestSlopes[e], Math.abs(entries[at]));
      }
    }
    for (int j = 0; j < kept; j++) {
      nodes.analyse(values, j, kept, basis.highest(), spectrum, basis.index(j, 0));
    }
  }

  private void addLinearPart(int h, double[][] matrix) {
    Harmonics basis = orbit.basis;
    DynamicStiffness linear = stiffness(h);
    Pattern slopes = orbit.coefficients.jacobianPattern();
    for (int i = 0; i < kept; i++) {
      int row = basis.index(i, h);
      for (int j = 0; j < kept; j++) {
        double re = linear.matrix.re[i * kept + j];
        double im = linear.matrix.im[i * kept + j];
        int column = basis.index(j, h);
        matrix[row][column] += re;
        if (h > 0) {
          matrix[row][column + 1] -= im;
          matrix[row + 1][column] += im;
          matrix[row + 1][column + 1] += re;
        }
      }
      addProduct(linear.matrix, i, h, 0, 1, columns[0]);
      for (int e = 0; e < slopes.size(); e++) {
        int term = slopes.rows()[e];
        addProduct(
            linear.slope(term / BalanceModel.TERMS),
            i,
            h,
            term % BalanceModel.TERMS,
            orbit.termSlopes[e],
            columns[1 + slopes.columns()[e]]);
      }
    }
  }

  /** Adds a multiple of one row of a matrix times a derivative of uₕ. */
  private void addProduct(ComplexVector a, int i, int h, int order, double factor, double[] into) {
    Harmonics basis = orbit.basis;
    double re = 0;
    double im = 0;
    for (int j = 0; j < kept; j++) {
      double uRe = factor * basis.real(orbit.z, j, h);
      double uIm = factor * basis.imaginary(orbit.z, j, h);
      re += a.re[i * kept + j] * uRe - a.im[i * kept + j] * uIm;
      im += a.re[i * kept + j] * uIm + a.im[i * kept + j] * uRe;
    }
    basis.add(
        into,
        i,
        h,
        Harmonics.derivedReal(h, order, re, im),
        Harmonics.derivedImaginary(h, order, re, im));
  }

  /**
   * Subtracts the multiplication of a channel by the series in the block. With J as its two-sided
   * coefficients, a change D of harmonic k adds J[h − k] D + J[h + k] conj D to harmonic h.
   */
  private void subtractProduct(double[][] matrix, int firstRow, int channel) {
    int highest = orbit.basis.highest();
    int first = orbit.basis.index(channel % kept, 0);
    int order = channel / kept;
    for (int k = order == 0 ? 0 : 1; k <= highest; k++) {
      double dRe = Harmonics.derivedReal(k, order, 0.5, 0);
      double dIm = Harmonics.derivedImaginary(k, order, 0.5, 0);
      int column = first + Math.max(2 * k - 1, 0);
      for (int h = 0; h <= highest; h++) {
        int apart = Math.abs(h - k);
        double nearRe = apart == 0 ? 2 * block[0] : block[2 * apart - 1];
        double nearIm = Integer.signum(h - k) * block[2 * apart];
        double farRe = h + k == 0 ? 2 * block[0] : block[2 * (h + k) - 1];
        double farIm = h + k == 0 ? 0 : block[2 * (h + k)];
        double aRe = nearRe * dRe - nearIm * dIm;
        double aIm = nearRe * dIm + nearIm * dRe;
        double bRe = farRe * dRe + farIm * dIm;
        double bIm = farIm * dRe - farRe * dIm;
        double share = h == 0 ? 0.5 : 1;
        double[] real = matrix[firstRow + Math.max(2 * h - 1, 0)];
        real[column] -= share * (aRe + bRe);
        if (k > 0) {
          real[column + 1] -= share * (bIm - aIm);
        }
        if (h > 0) {
          matrix[firstRow + 2 * h][column] -= aIm + bIm;
        }
        if (h > 0 && k > 0) {
          matrix[firstRow + 2 * h][column + 1] -= aRe - bRe;
        }
      }
    }
  }

  private void addPeriod(double[][] matrix, Scales scales) {
    Harmonics basis = orbit.basis;
    int last = basis.size() - 1;
    double squared = Double.MIN_NORMAL;
    for (int i = 0; i < last; i++) {
      matrix[i][last] = columns[orbit.q.length][i];
    }
    for (int j = 0; j < moving; j++) {
      double size = scales.of(basis, orbit.z, j);
      for (int h = 1; h <= basis.highest(); h++) {
        double re = -h * basis.imaginary(orbit.z, j, h) / size;
        double im = h * basis.real(orbit.z, j, h) / size;
        basis.add(matrix[last], j, h, re / size, im / size);
        squared += re * re + im * im;
      }
    }
    rowScale[last] = 1 / Math.sqrt(squared);
    columnScale[last] = orbit.period;
  }

  /** Scales each row by the size of its terms, so that a row in which they cancel stays small. */
  private boolean equilibrate(double[][] matrix, Scales scales) {
    Harmonics basis = orbit.basis;
    for (int j = 0; j < kept; j++) {
      scale[j] = j < moving ? scales.of(basis, orbit.z, j) : LOAD_SCALE;
      Arrays.fill(columnScale, basis.index(j, 0), basis.index(j + 1, 0), scale[j]);
    }
    Arrays.fill(rowScale, 0, kept * basis.width(), 0);
    for (int h = 0; h <= basis.highest(); h++) {
      // The mean of a first-order equation has no linear term; the fundamental's stands in.
      double[] magnitude = stiffness(h == 0 && orbit.model.order() == 1 ? 1 : h).magnitude;
      for (int e = 0; e < magnitude.length; e++) {
        double term = magnitude[e] * scale[e % kept] / (e / kept < moving ? 1 : LOAD_PIVOT);
        basis.add(rowScale, e / kept, h, term, term);
      }
      for (int e = 0; e < pattern.size(); e++) {
        int channel = pattern.columns()[e];
        if (channel < orbit.channels) {
          double term =
              largestSlopes[e] * Harmonics.gain(h, channel / kept) * scale[channel % kept];
          basis.add(rowScale, pattern.rows()[e], h, term, term);
        }
      }
    }
    double sum = 0;
    for (int i = 0; i < basis.size(); i++) {
      if (i < kept * basis.width()) {
        rowScale[i] = rowScale[i] == 0 ? 1 : 1 / rowScale[i];
      }
      double[] row = matrix[i];
      for (int j = 0; j < basis.size(); j++) {
        row[j] *= rowScale[i] * columnScale[j];
      }
      sum += rowScale[i];
    }
    return Double.isFinite(sum);
  }

  /** Overwrites c with the ψ for which σ s + cᵀz has the second derivative ψᵀR″. */
  void solveAdjoint(double sigma, double[] c) {
    int size = orbit.basis.size();
    for (int i = 0; i < size; i++) {
      c[i] *= columnScale[i];
    }
    lu.solveAdjoint(c, sigma, c);
    for (int i = 0; i < size; i++) {
      c[i] *= -rowScale[i];
    }
  }
}
