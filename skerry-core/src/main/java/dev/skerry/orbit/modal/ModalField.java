package dev.skerry.orbit.modal;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The field of a {@link ModalStructure}, with its derivatives by the states. */
final class ModalField extends MarchedFunction {
  private final ModalEquations equations;
  private final Pattern pattern;

  ModalField(ModalEquations equations) {
    this.equations = equations;
    int size = equations.size;
    pattern =
        new Pattern(
            IntStream.range(0, size * size).map(entry -> entry / size).toArray(),
            IntStream.range(0, size * size).map(entry -> entry % size).toArray());
  }

  @Override
  public Pattern jacobianPattern() {
    return pattern;
  }

  @Override
  public void bind(double[] q) {
    equations.bind(q);
  }

  @Override
  public void value(double[] x, int at, double phase, double[] y, int yAt) {
    equations.rate(x, at, phase, y, yAt);
  }

  @Override
  public void jacobian(
      double[] x, int at, double phase, double[] y, int yAt, double[] entries, int entriesAt) {
    equations.rate(x, at, phase, y, yAt);
    Pattern sparse = equations.forces.jacobianPattern();
    double[] slopes = new double[sparse.size()];
    equations.forces.jacobian(
        equations.channels, 0, phase, new double[equations.kept], 0, slopes, 0);
    DMatrixRMaj byChannels = new DMatrixRMaj(equations.kept, 2 * equations.kept);
    for (int e = 0; e < slopes.length; e++) {
      if (sparse.columns()[e] < byChannels.numCols) {
        byChannels.add(sparse.rows()[e], sparse.columns()[e], slopes[e]);
      }
    }
    DMatrixRMaj jacobian = equations.linear.copy();
    CommonOps_DDRM.multAdd(
        equations.input, CommonOps_DDRM.mult(byChannels, equations.output, null), jacobian);
    System.arraycopy(jacobian.data, 0, entries, entriesAt, pattern.size());
  }
}
