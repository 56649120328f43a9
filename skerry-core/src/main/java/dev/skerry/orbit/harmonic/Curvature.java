package dev.skerry.orbit.harmonic;

import static dev.skerry.model.BalanceModel.TERMS;

import dev.skerry.linear.sparse.ComplexVector;
import dev.skerry.model.PointFunction.Pattern;
import dev.skerry.model.Sliders;
import dev.skerry.orbit.ProjectedHessian;
import dev.skerry.orbit.Reduction;
import dev.skerry.orbit.SignalSum;
import dev.skerry.orbit.fourier.Grid;
import dev.skerry.orbit.fourier.Harmonics;
import dev.skerry.orbit.fourier.Nodes;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The exact Hessian of ψᵀ(S u − f) + Σ cⱼ signal between the directions of a reduction. */
final class Curvature {
  private final CurrentSeries orbit;
  private final Linearisation linearisation;
  private final Signal signal;
  private final int kept;
  private final int matrices;
  private final int[] curvedChannels;
  private final @Nullable Hold[] holds;
  private final ProjectedHessian ofForces;
  private final ProjectedHessian ofCoefficients;
  private final double[] forceEntries;
  private final double[] coefficientEntries;
  private final double[] termWeights;
  private final ComplexVector u;
  private final ComplexVector y;
  private final ComplexVector bending;

  /** yᵀ Gₖ for each matrix, and its product with a vector. */
  private final ComplexVector[] pulled;

  private final ComplexVector products;
  private double[] psi = new double[0];
  private double[] weights = new double[0];
  private double[] changes = new double[0];

  /** Along each direction: the change of the coefficients cₖₒ, and of one harmonic's cₖ. */
  private double[][] termChanges = new double[0][];

  private ComplexVector[] shifts = new ComplexVector[0];
  private double[][] linear = new double[0][];

  Curvature(CurrentSeries orbit, Linearisation linearisation, Signal signal) {
    this.orbit = orbit;
    this.linearisation = linearisation;
    this.signal = signal;
    kept = orbit.kept;
    matrices = orbit.terms.length / TERMS;
    Pattern pattern = orbit.forces.hessianPattern();
    curvedChannels = channelsIn(pattern);
    holds = new Hold[orbit.sliders];
    ofForces = new ProjectedHessian(orbit.inputs, orbit.q.length);
    ofCoefficients = new ProjectedHessian(0, orbit.q.length);
    forceEntries = new double[pattern.size()];
    coefficientEntries = new double[orbit.coefficients.hessianPattern().size()];
    termWeights = new double[orbit.terms.length];
    u = new ComplexVector(kept);
    y = new ComplexVector(kept);
    bending = new ComplexVector(matrices * matrices);
    pulled = ComplexVector.array(matrices, kept);
    products = new ComplexVector(matrices);
  }

  void compute(Reduction reduction, double sigma, SignalSum sum, double[][] hessian) {
    Harmonics basis = orbit.basis;
    reserve(reduction.count());
    Arrays.fill(psi, 0, basis.size(), 0);
    ofForces.start(reduction, basis.size(), basis.selfExcited());
    for (int term = 0; term < sum.count(); term++) {
      signal.accumulate(sum.weight(term), sum.phase(term), reduction, psi, ofForces);
    }
    linearisation.solveAdjoint(sigma, psi);
    boolean varying = orbit.termSlopes.length > 0;
    if (varying) {
      linearPart(reduction);
    }
    addForces(reduction);
    if (orbit.sliders > 0) {
      addPlaces(reduction);
    }
    ofForces.finish(hessian);
    for (int d = 0; d < reduction.count() && varying; d++) {
      for (int e = 0; e < reduction.count(); e++) {
        hessian[d][e] += linear[d][e];
      }
    }
  }

  private void reserve(int directions) {
    if (psi.length < orbit.basis.size()) {
      psi = new double[2 * orbit.basis.size()];
    }
    if (shifts.length < directions) {
      shifts = ComplexVector.array(directions, matrices);
      termChanges = new double[directions][orbit.terms.length];
      linear = new double[directions][directions];
    }
  }

  /** Spoils ψ, which becomes the weights of the nodes: the transpose of the analysis. */
  private void addForces(Reduction reduction) {
    Harmonics basis = orbit.basis;
    Nodes nodes = orbit.nodes();
    if (weights.length < nodes.count() * kept) {
      weights = new double[2 * nodes.count() * kept];
    }
    for (int j = 0; j < kept; j++) {
      for (int i = 0; i < basis.width(); i++) {
        psi[basis.index(j, 0) + i] *= i == 0 ? -1 : -2;
      }
      nodes.synthesise(basis, psi, j, weights, j, kept);
    }
    synthesiseChanges(reduction, nodes, curvedChannels);
    double[] x = orbit.samples();
    Arrays.fill(holds, null);
    for (int n = 0; n < nodes.count(); n++) {
      for (int j = 0; j < kept; j++) {
        weights[n * kept + j] *= nodes.weight(n);
      }
      orbit.forces.hessian(x, n * orbit.inputs, nodes.phase(n), weights, n * kept, forceEntries);
      takeChanges(reduction.count(), n, curvedChannels);
      if (orbit.sliders > 0) {
        takePlaces(reduction, n, nodes.phase(n));
      }
      ofForces.add(orbit.forces.hessianPattern(), forceEntries);
    }
  }

  private void synthesiseChanges(Reduction reduction, Nodes nodes, int[] channels) {
    int count = reduction.count();
    int stride = count * orbit.channels;
    if (changes.length < nodes.count() * stride) {
      changes = new double[2 * nodes.count() * stride];
    }
    for (int channel : channels) {
      for (int d = 0; d < count; d++) {
        nodes.synthesise(
            orbit.basis, reduction.direction(d), channel, changes, channel * count + d, stride);
      }
    }
  }

  private void takeChanges(int count, int node, int[] channels) {
    for (int channel : channels) {
      System.arraycopy(
          changes, (node * orbit.channels + channel) * count, ofForces.changes[channel], 0, count);
    }
  }

  /** Gives the sum the changes of the sliders' places at a node, and the places their weights. */
  private void takePlaces(Reduction reduction, int node, double phase) {
    Pattern pattern = orbit.forces.jacobianPattern();
    for (int e = 0; e < pattern.size(); e++) {
      int slider = orbit.sliderOf(pattern.columns()[e]);
      if (slider >= 0) {
        Hold hold = orbit.paths().at(slider, phase).hold();
        hold.weight += weights[node * kept + pattern.rows()[e]] * linearisation.slope(node, e);
        if (!hold.equals(holds[slider])) {
          holds[slider] = hold;
          hold.changes(reduction, ofForces.changes[pattern.columns()[e]]);
        }
      }
    }
  }

  /** Adds the Hessians of the places by their weights, which are then zero again. */
  private void addPlaces(Reduction reduction) {
    Grid grid = orbit.grid;
    double[] ofMeans = new double[Sliders.OUTPUTS * orbit.sliders];
    for (Hold hold : orbit.paths().holds) {
      ofMeans[Sliders.OUTPUTS * hold.slider + Sliders.DISPLACEMENT] +=
          hold.addCurvature(hold.weight, reduction, ofForces) / grid.samples;
      hold.weight = 0;
    }
    if (Arrays.stream(ofMeans).allMatch(weight -> weight == 0)) {
      return;
    }
    Pattern pattern = orbit.barriers().hessianPattern();
    int[] curved = channelsIn(pattern);
    double[] entries = new double[pattern.size()];
    synthesiseChanges(reduction, grid, curved);
    for (int n = 0; n < grid.samples; n++) {
      orbit
          .barriers()
          .hessian(orbit.gridSamples(), n * orbit.inputs, grid.phase(n), ofMeans, 0, entries);
      takeChanges(reduction.count(), n, curved);
      ofForces.add(pattern, entries);
    }
  }

  private int[] channelsIn(Pattern pattern) {
    return IntStream.concat(Arrays.stream(pattern.rows()), Arrays.stream(pattern.columns()))
        .filter(variable -> variable < orbit.channels)
        .distinct()
        .toArray();
  }

  private void linearPart(Reduction reduction) {
    Harmonics basis = orbit.basis;
    int count = reduction.count();
    Pattern slopes = orbit.coefficients.jacobianPattern();
    for (int d = 0; d < count; d++) {
      Arrays.fill(termChanges[d], 0);
      int parameter = d - Reduction.FIRST_PARAMETER;
      for (int e = 0; e < slopes.size(); e++) {
        int column = slopes.columns()[e];
        double change = parameter >= 0 && reduction.free()[parameter] == column ? 1 : 0;
        if (basis.selfExcited() && column == orbit.q.length - 1) {
          change = reduction.direction(d)[basis.size() - 1];
        }
        termChanges[d][slopes.rows()[e]] += orbit.termSlopes[e] * change;
      }
    }
    Arrays.fill(termWeights, 0);
    for (int h = 0; h <= basis.highest(); h++) {
      pull(h);
      project(orbit.z, h);
      for (int term = 0; term < termWeights.length; term++) {
        int k = term / TERMS;
        termWeights[term] += Harmonics.derivedReal(h, term % TERMS, products.re[k], products.im[k]);
      }
    }
    orbit.coefficients.hessian(orbit.q, 0, 0, termWeights, 0, coefficientEntries);
    ofCoefficients.start(reduction, basis.size(), basis.selfExcited());
    ofCoefficients.add(orbit.coefficients.hessianPattern(), coefficientEntries);
    ofCoefficients.finish(linear);
    for (int h = 0; h <= basis.highest(); h++) {
      addCrossTerms(reduction, h);
    }
  }

  /** The terms that are first order in a change of cₖ, and in one of u or of another cₗ. */
  private void addCrossTerms(Reduction reduction, int h) {
    int count = reduction.count();
    pull(h);
    project(orbit.z, h);
    linearisation.stiffness(h).bending(y, u, bending);
    for (int d = 0; d < count; d++) {
      Harmonics.combine(termChanges[d], h, shifts[d]);
    }
    for (int d = 0; d < count; d++) {
      project(reduction.direction(d), h);
      for (int e = 0; e < matrices * matrices; e++) {
        double re = shifts[d].re[e % matrices];
        double im = shifts[d].im[e % matrices];
        products.re[e / matrices] -= bending.re[e] * re - bending.im[e] * im;
        products.im[e / matrices] -= bending.re[e] * im + bending.im[e] * re;
      }
      for (int e = 0; e < count; e++) {
        double term = 0;
        for (int k = 0; k < matrices; k++) {
          term += shifts[e].re[k] * products.re[k] - shifts[e].im[k] * products.im[k];
        }
        linear[d][e] += term;
        linear[e][d] += term;
      }
    }
  }

  /** With y as the conjugate of ψₕ, the real product ψᵀR is the sum of Re yᵀRₕ. */
  private void pull(int h) {
    for (int i = 0; i < kept; i++) {
      y.re[i] = orbit.basis.real(psi, i, h);
      y.im[i] = -orbit.basis.imaginary(psi, i, h);
    }
    for (int k = 0; k < matrices; k++) {
      ComplexVector slope = linearisation.stiffness(h).slope(k);
      pulled[k].clear();
      for (int i = 0, e = 0; i < kept; i++) {
        for (int j = 0; j < kept; j++, e++) {
          pulled[k].re[j] += y.re[i] * slope.re[e] - y.im[i] * slope.im[e];
          pulled[k].im[j] += y.re[i] * slope.im[e] + y.im[i] * slope.re[e];
        }
      }
    }
  }

  /** Takes one harmonic of z as u, and finds yᵀ Gₖ u. */
  private void project(double[] z, int h) {
    for (int j = 0; j < kept; j++) {
      u.re[j] = orbit.basis.real(z, j, h);
      u.im[j] = orbit.basis.imaginary(z, j, h);
    }
    for (int k = 0; k < matrices; k++) {
      products.setProduct(k, pulled[k], u, kept);
    }
  }
}
