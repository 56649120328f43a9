package dev.skerry.equilibrium;

import dev.skerry.linear.Eigenvalues;
import dev.skerry.model.Constraints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The eigenvalues of an equilibrium by falling real part. The k-th growth rate is continuous along
 * a branch even where eigenvalues collide or overtake each other, so none has to be tracked.
 */
final class Spectrum {
  private final int n;
  private final double[] matrix;
  private final double[] growth;
  private final double[] frequency;

  /** Of the point at which the field was last evaluated; all NaN if there is none. */
  Spectrum(ScaledField field) {
    n = field.states;
    matrix = field.stateJacobian();
    double[] real = new double[n];
    double[] imaginary = new double[n];
    if (!new Eigenvalues(n).compute(matrix, real, imaginary)) {
      Arrays.fill(real, Double.NaN);
    }
    // Those by which a state is drawn on to its constraints are not the machine's.
    Constraints constraints = field.model.constraints();
    int[] order =
        IntStream.range(0, n)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    i ->
                        constraints.count() == 0
                            ? 0
                            : Math.hypot(real[i] + constraints.rate(), imaginary[i])))
            .skip(Math.min(n - 1, constraints.count()))
            .sorted(Comparator.comparingDouble(i -> -real[i]))
            .mapToInt(i -> i)
            .toArray();
    growth = Arrays.stream(order).mapToDouble(i -> real[i]).toArray();
    frequency = Arrays.stream(order).mapToDouble(i -> Math.abs(imaginary[i])).toArray();
  }

  int size() {
    return growth.length;
  }

  double growth(int k) {
    return growth[k];
  }

  double frequency(int k) {
    return frequency[k];
  }

  /** The growth rate less what rounding could account for, so that a neutral mode has no sign. */
  double excess(int k) {
    return growth[k] - 1e-13 * fastest();
  }

  /** The index of the eigenvalue nearest to this one. */
  int nearest(double real, double imaginary) {
    return IntStream.range(0, growth.length)
        .boxed()
        .min(
            Comparator.comparingDouble(k -> Math.hypot(growth[k] - real, frequency[k] - imaginary)))
        .orElseThrow();
  }

  /** The largest modulus. */
  double fastest() {
    double largest = 0;
    for (int k = 0; k < growth.length; k++) {
      largest = Math.max(largest, Math.hypot(growth[k], frequency[k]));
    }
    return largest;
  }

  /** The k-th eigenvector, as {@link Eigenvalues#vector} gives it. */
  double[] eigenvector(int k, boolean left) {
    return Eigenvalues.vector(matrix, n, growth[k], frequency[k], left);
  }
}
