package dev.skerry.orbit.condensation;

import static dev.skerry.model.BalanceModel.TERMS;

import dev.skerry.linear.sparse.Pencil;
import dev.skerry.model.BalanceModel;
import dev.skerry.model.PointFunction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The modes of a forced structure within the basis that its stability uses. Immutable. */
public final class RitzModes {
  /** The basis holds the modes up to this multiple of the highest forcing frequency. */
  private static final double REACH = 3.5;

  /** How far the frequencies of those modes may differ from the whole basis's. */
  private static final double CONVERGED = 1e-4;

  private final BalanceModel model;
  private final RitzBasis basis;
  private final DMatrixRMaj inertia;

  /**
   * A structure in modal coordinates, by rising frequency.
   *
   * @param matrices each of the model's matrices, projected
   * @param motions rows for the kept coordinates and loads: their part in each mode
   * @param drives the same rows: the force on each mode for a unit of their force
   * @param shapes each mode in the model's own coordinates
   */
  public record Modes(
      List<DMatrixRMaj> matrices, DMatrixRMaj motions, DMatrixRMaj drives, List<double[]> shapes) {}

  private RitzModes(BalanceModel model, RitzBasis basis, DMatrixRMaj inertia) {
    this.model = model;
    this.basis = basis;
    this.inertia = inertia;
  }

  /** Empty if the energy is not positive, or if too many modes lie below the frequencies given. */
  public static Optional<RitzModes> of(BalanceModel model, List<double[]> thetas) {
    Frequencies frequencies = new Frequencies(model);
    PointFunction coefficients = model.coefficients();
    double[] terms = new double[TERMS * model.pencil().count()];
    double highest = 0;
    for (double[] theta : thetas) {
      coefficients.bind(theta);
      coefficients.value(theta, 0, 0, terms, 0);
      highest = Math.max(highest, REACH * frequencies.of(terms, model.repeats()));
    }
    if (frequencies.samples() == 0 || !(highest > 0 && Double.isFinite(highest))) {
      return Optional.empty();
    }
    int[] kept = IntStream.range(0, model.pencil().kept() - model.loads()).toArray();
    var mass = frequencies.symmetricSum(frequencies.inertia(highest / 2), 0);
    return Optional.ofNullable(
            RitzBasis.upTo(highest, frequencies, kept, model.pencil().size() - model.loads()))
        .map(
            basis ->
                new RitzModes(
                    model,
                    basis,
                    new DMatrixRMaj(EnergyBasis.project(basis.shapes(), mass, basis.shapes()))));
  }

  /** The most modes that there can be. */
  public int most() {
    return basis.size();
  }

  /** Whether so many modes are the whole structure. */
  public boolean areWhole(int count) {
    return count == most() && basis.complete();
  }

  /** The fewest shapes that hold every kept coordinate, and the low frequencies converged. */
  public int enough() {
    List<Eigenpair> all = eigenpairs(most());
    int count = Math.min(most(), Math.max(basis.fewest(), model.pencil().kept() + 1));
    while (count < most() && !agree(eigenpairs(count), all)) {
      count++;
    }
    return count;
  }

  /** An eigenvalue is ω² / (ω² + the mode's frequency²), and above a fifth for a low mode. */
  private static boolean agree(List<Eigenpair> some, List<Eigenpair> all) {
    return IntStream.range(0, some.size())
        .filter(i -> all.get(i).value > 0.2)
        .allMatch(
            i -> {
              double exact = all.get(i).value;
              return Math.abs(some.get(i).value - exact) <= 2 * CONVERGED * exact * (1 - exact);
            });
  }

  private record Eigenpair(double value, double[] vector) {}

  private List<Eigenpair> eigenpairs(int count) {
    var eigen = DecompositionFactory_DDRM.eig(count, true, true);
    eigen.decompose(CommonOps_DDRM.extract(inertia, 0, count, 0, count));
    return IntStream.range(0, count)
        .mapToObj(i -> new Eigenpair(eigen.getEigenvalue(i).real, eigen.getEigenVector(i).data))
        .sorted(Comparator.comparingDouble(Eigenpair::value).reversed())
        .toList();
  }

  /** The modes within the first so many shapes. */
  public Modes modes(int count) {
    Pencil pencil = model.pencil();
    List<double[]> shapes = new ArrayList<>();
    for (Eigenpair pair : eigenpairs(count)) {
      double[] shape = new double[pencil.size()];
      for (int s = 0; s < count; s++) {
        double[] part = basis.shapes().get(s);
        for (int i = 0; i < shape.length - model.loads(); i++) {
          shape[i] += pair.vector[s] * part[i];
        }
      }
      shapes.add(shape);
    }
    DMatrixRMaj motions = new DMatrixRMaj(pencil.kept(), count);
    DMatrixRMaj drives = new DMatrixRMaj(pencil.kept(), count);
    for (int mode = 0; mode < count; mode++) {
      double[] shape = shapes.get(mode);
      double[] spread = EnergyBasis.times(pencil.matrix(pencil.count() - 1, true), shape);
      for (int j = 0; j < pencil.kept(); j++) {
        int i = pencil.interior() + j;
        motions.set(j, mode, shape[i]);
        drives.set(j, mode, j < pencil.kept() - model.loads() ? shape[i] : -spread[i]);
      }
    }
    return new Modes(
        IntStream.range(0, basis.matrices().size())
            .mapToObj(k -> EnergyBasis.project(shapes, pencil.matrix(k, false), shapes))
            .map(DMatrixRMaj::new)
            .toList(),
        motions,
        drives,
        shapes.stream().map(model::coordinates).toList());
  }
}
