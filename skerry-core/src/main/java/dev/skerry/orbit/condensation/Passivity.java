package dev.skerry.orbit.condensation;

import static dev.skerry.model.BalanceModel.TERMS;

import dev.skerry.linear.sparse.SparseMatrix;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Whether a structure by itself can only lose energy: its mass and stiffness are symmetric, and
 * they and its damping are not negative in any shape. Only then are the modes that a reduced basis
 * leaves out sure to be stable. Safe for any thread.
 */
public final class Passivity {
  private static final double ROUNDING = 1e-9;

  private final Frequencies frequencies;

  /** By matrix: whether it is not negative. */
  private final Map<Integer, Boolean> known = new ConcurrentHashMap<>();

  Passivity(Frequencies frequencies) {
    this.frequencies = frequencies;
  }

  public boolean holds(double[] terms) {
    for (int order = 0; order < TERMS; order++) {
      double[] weights = new double[frequencies.matrices];
      boolean termByTerm = true;
      for (int k = 0; k < weights.length; k++) {
        weights[k] = terms[k * TERMS + order];
        if (weights[k] != 0) {
          if (order != 1 && !isSymmetric(k)) {
            return false;
          }
          termByTerm &= weights[k] > 0 && known.computeIfAbsent(k, this::isNotNegative);
        }
      }
      if (!termByTerm && !isNotNegative(weights)) {
        return false;
      }
    }
    return true;
  }

  private boolean isSymmetric(int k) {
    return frequencies.pencil.matrix(k, false).equals(frequencies.pencil.matrix(k, true));
  }

  private boolean isNotNegative(int matrix) {
    double[] weights = new double[frequencies.matrices];
    weights[matrix] = 1;
    return isNotNegative(weights);
  }

  private boolean isNotNegative(double[] weights) {
    SparseMatrix sum = frequencies.symmetricSum(weights, 0);
    SparseMatrix.Builder raised = new SparseMatrix.Builder(sum.size());
    sum.forEach(raised::add);
    for (int i = 0; i < sum.size(); i++) {
      raised.add(i, i, ROUNDING * Math.abs(sum.get(i, i)) + 1e-100);
    }
    return EnergyBasis.of(raised.build(), sum.size()) != null;
  }
}
