package dev.skerry.orbit.condensation;

import dev.skerry.continuation.Vectors;
import dev.skerry.linear.sparse.ComplexVector;
import dev.skerry.linear.sparse.Pencil;
import dev.skerry.linear.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Shapes for the small disturbances of an orbit, in falling order of importance, so that the first
 * few are a coarse basis and more are a finer one. Immutable.
 *
 * <p>The first are the deflections under a force at each nonlinear coordinate. Each further one is
 * the deflection under the force that one of the matrices makes of an earlier shape: a Krylov
 * space, which also follows whatever the uncertain parameters multiply.
 *
 * @param shapes in the pencil's coordinates
 * @param matrices each of the model's matrices, projected
 * @param motions for each kept coordinate, its part in each shape
 * @param fewest how many shapes it takes to hold every mode below the basis's frequency
 * @param complete whether all shapes together are the whole structure
 */
@SuppressWarnings("ArrayRecordComponent")
public record RitzBasis(
    List<double[]> shapes,
    List<double[][]> matrices,
    double[][] motions,
    int fewest,
    boolean complete) {
  private static final int MOST_SHAPES = 72;
  private static final double NEW_SHAPE = 1e-7;

  /** Brings in the modes that only the metric sees, whose multipliers announce a resonance. */
  private static final double ONLOOKER = 0.01;

  /** A shape that may join the basis, and how much it matters for each unit of its norm. */
  private static final class Candidate {
    private final double[] shape;
    private final double weight;
    private final double least;
    private double squaredNorm;

    private Candidate(double[] shape, double weight, EnergyBasis basis) {
      this.shape = shape;
      this.weight = weight;
      least = NEW_SHAPE * basis.norm(shape);
      basis.deflate(shape, 0);
      squaredNorm = Math.pow(basis.norm(shape), 2);
    }

    private double importance() {
      return weight * Math.sqrt(Math.max(squaredNorm, 0));
    }
  }

  public int size() {
    return motions[0].length;
  }

  /** The coordinates themselves. */
  static RitzBasis whole(Frequencies frequencies, int coordinates) {
    List<double[]> units = new ArrayList<>();
    for (int i = 0; i < coordinates; i++) {
      units.add(new double[frequencies.pencil.size()]);
      units.get(i)[i] = 1;
    }
    return of(frequencies, units, coordinates, true);
  }

  /** A basis for the modes up to ν; null if the structure's energy is not positive. */
  static @Nullable RitzBasis upTo(
      double frequency, Frequencies frequencies, int[] nonlinear, int coordinates) {
    Pencil pencil = frequencies.pencil;
    double[] energy = frequencies.energy(frequency / 2);
    EnergyBasis basis = EnergyBasis.of(frequencies.symmetricSum(energy, 1), pencil.size());
    if (basis == null) {
      return null;
    }
    double[] reach = reach(frequencies, frequency, energy);
    List<Candidate> open = new ArrayList<>();
    for (int coordinate = 0; coordinate < coordinates - pencil.interior(); coordinate++) {
      boolean reacts = Arrays.binarySearch(nonlinear, coordinate) >= 0;
      double[] unit = new double[pencil.size()];
      unit[pencil.interior() + coordinate] = 1;
      double[] shape = basis.deflection(unit);
      open.add(new Candidate(shape, (reacts ? 1e6 : ONLOOKER) / basis.norm(shape), basis));
    }
    while (!open.isEmpty() && basis.shapes.size() < MOST_SHAPES + nonlinear.length) {
      Candidate best = open.stream().max(Comparator.comparingDouble(Candidate::importance)).get();
      open.remove(best);
      if (basis.add(best.shape, best.least)) {
        double[] force = basis.forces.get(basis.forces.size() - 1);
        open.forEach(other -> other.squaredNorm -= Math.pow(Vectors.dot(force, other.shape), 2));
        for (int k = 0; k < frequencies.matrices; k++) {
          double[] response =
              basis.deflection(EnergyBasis.times(pencil.matrix(k, false), best.shape));
          open.add(new Candidate(response, Math.min(best.importance(), 1) * reach[k], basis));
        }
      }
    }
    int fewest = fewest(frequencies.symmetricSum(frequencies.inertia(frequency / 2), 0), basis);
    boolean exhausted = open.isEmpty();
    if (!exhausted && fewest > 3 * basis.shapes.size() / 4) {
      return null;
    }
    return of(frequencies, basis.shapes, fewest, exhausted || basis.shapes.size() == coordinates);
  }

  /** How far each coefficient strays from that in the energy, whose stiffness is the yardstick. */
  private static double[] reach(Frequencies frequencies, double frequency, double[] energy) {
    double[] reach = new double[energy.length];
    for (int sample = 0; sample < frequencies.samples(); sample++) {
      ComplexVector c = frequencies.coefficients(sample, frequency);
      Arrays.setAll(reach, k -> Math.max(reach[k], Math.hypot(c.re[k] - energy[k], c.im[k])));
    }
    return reach;
  }

  /** The mass, times a quarter of ν², has an eigenvalue above a fifth for each mode below ν. */
  private static int fewest(SparseMatrix inertia, EnergyBasis basis) {
    DMatrixRMaj mass = new DMatrixRMaj(EnergyBasis.project(basis.shapes, inertia, basis.shapes));
    int modes = lowModes(mass, mass.numRows);
    int size = Math.max(modes, 1);
    while (lowModes(mass, size) < modes) {
      size++;
    }
    return size;
  }

  private static int lowModes(DMatrixRMaj mass, int size) {
    var eigenvalues = DecompositionFactory_DDRM.eig(size, false, true);
    eigenvalues.decompose(CommonOps_DDRM.extract(mass, 0, size, 0, size));
    int count = 0;
    for (int i = 0; i < size; i++) {
      count += eigenvalues.getEigenvalue(i).real > 0.2 ? 1 : 0;
    }
    return count;
  }

  private static RitzBasis of(
      Frequencies frequencies, List<double[]> shapes, int fewest, boolean complete) {
    Pencil pencil = frequencies.pencil;
    List<double[][]> matrices = new ArrayList<>();
    for (int k = 0; k < frequencies.matrices; k++) {
      matrices.add(EnergyBasis.project(shapes, pencil.matrix(k, false), shapes));
    }
    double[][] motions = new double[pencil.kept()][];
    Arrays.setAll(
        motions, j -> shapes.stream().mapToDouble(x -> x[pencil.interior() + j]).toArray());
    return new RitzBasis(shapes, matrices, motions, fewest, complete);
  }
}
