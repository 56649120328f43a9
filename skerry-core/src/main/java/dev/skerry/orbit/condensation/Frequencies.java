package dev.skerry.orbit.condensation;

import static dev.skerry.model.BalanceModel.TERMS;

import dev.skerry.linear.sparse.ComplexVector;
import dev.skerry.linear.sparse.Pencil;
import dev.skerry.linear.sparse.SparseMatrix;
import dev.skerry.model.BalanceModel;
import dev.skerry.model.PointFunction;
import dev.skerry.orbit.fourier.Harmonics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Frequencies as a structure feels them: ν² is the inertia over the stiffness, each summed along
 * its diagonal. A softer structure so has at a lower frequency the shapes that a stiffer one has at
 * a higher, and both share a reduced basis. Immutable.
 */
final class Frequencies {
  final Pencil pencil;

  /** The number of matrices without the one that spreads loads. */
  final int matrices;

  /** The coefficients cₖₒ at values of θ scattered over the study; the first is its middle. */
  private final List<double[]> scattered = new ArrayList<>();

  private final double[] traces;
  private final int loads;

  Frequencies(BalanceModel model) {
    pencil = model.pencil();
    loads = model.loads();
    matrices = pencil.count() - (loads > 0 ? 1 : 0);
    traces = new double[matrices];
    for (int k = 0; k < matrices; k++) {
      for (int i = 0; i < pencil.size(); i++) {
        traces[k] += pencil.matrix(k, false).get(i, i);
      }
    }
    PointFunction coefficients = model.coefficients();
    for (double[] theta : model.scatter()) {
      double[] q = Arrays.copyOf(theta, theta.length + 1);
      q[theta.length] = 1;
      double[] terms = new double[TERMS * pencil.count()];
      coefficients.bind(q);
      coefficients.value(q, 0, 0, terms, 0);
      if (of(terms, 1) > 0 && Double.isFinite(Arrays.stream(terms).sum() + of(terms, 1))) {
        scattered.add(terms);
      }
    }
  }

  /** ν of a harmonic; NaN or infinite if the structure has no stiffness. */
  double of(double[] terms, int harmonic) {
    double stiffness = 0;
    double mass = 0;
    for (int k = 0; k < matrices; k++) {
      stiffness += traces[k] * terms[k * TERMS];
      mass += traces[k] * terms[k * TERMS + 2];
    }
    return Harmonics.gain(harmonic, 1) * Math.sqrt(mass / stiffness);
  }

  int samples() {
    return scattered.size();
  }

  /** The coefficients cₖ of one of the scattered structures at a frequency. */
  ComplexVector coefficients(int sample, double frequency) {
    double[] terms = scattered.get(sample);
    ComplexVector c = new ComplexVector(pencil.count());
    Harmonics.combine(terms, frequency / of(terms, 1), c);
    return c;
  }

  /** The coefficients of K + ω² M in the middle of the study, which measures energy. */
  double[] energy(double frequency) {
    double[] terms = scattered.get(0);
    double gain = Harmonics.gain(frequency / of(terms, 1), 2);
    double[] weights = new double[matrices];
    Arrays.setAll(weights, k -> terms[k * TERMS] + gain * terms[k * TERMS + 2]);
    return weights;
  }

  /** The coefficients of the mass in the middle of the study, times ω². */
  double[] inertia(double frequency) {
    double[] weights = energy(frequency);
    Arrays.setAll(weights, k -> weights[k] - scattered.get(0)[k * TERMS]);
    return weights;
  }

  /** The symmetric part of a sum of the matrices, with this on the diagonal at the loads. */
  SparseMatrix symmetricSum(double[] weights, double atLoads) {
    SparseMatrix.Builder sum = new SparseMatrix.Builder(pencil.size());
    for (int k = 0; k < 2 * matrices; k++) {
      double weight = weights[k / 2] / 2;
      pencil.matrix(k / 2, k % 2 == 1).forEach((i, j, value) -> sum.add(i, j, weight * value));
    }
    for (int i = pencil.size() - loads; i < pencil.size(); i++) {
      sum.add(i, i, atLoads);
    }
    return sum.build();
  }
}
