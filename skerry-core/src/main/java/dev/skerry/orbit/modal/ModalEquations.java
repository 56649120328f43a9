package dev.skerry.orbit.modal;

import static dev.skerry.model.BalanceModel.TERMS;

import dev.skerry.linear.RowMatrices;
import dev.skerry.model.BalanceModel;
import dev.skerry.model.PointFunction;
import dev.skerry.model.Sliders;
import dev.skerry.orbit.condensation.RitzModes.Modes;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * dx/dphase = A x + B f(C x, phase), where x holds the modal coordinates and their velocities, and
 * C x the channels of the kept coordinates. A workspace for one thread.
 */
final class ModalEquations {
  /** A coordinate without mass gets this share of the largest, so that it has an equation. */
  private static final double LEAST_MASS = 1e-10;

  final int size;
  final int kept;

  /** Their places follow the modes in a state. */
  final int sliders;

  final DMatrixRMaj linear;
  final DMatrixRMaj input;
  final DMatrixRMaj output;
  final PointFunction forces;

  /** With room for the accelerations, and for the inputs of the sliders. */
  final double[] channels;

  private final BalanceModel model;
  private final Modes modes;
  private final PointFunction coefficients;
  private final double[] force;
  private double[] bound = {};
  private double period;

  ModalEquations(BalanceModel model, Modes modes) {
    this.model = model;
    this.modes = modes;
    size = 2 * modes.shapes().size();
    kept = model.pencil().kept();
    linear = new DMatrixRMaj(size, size);
    input = new DMatrixRMaj(size, kept);
    output = new DMatrixRMaj(2 * kept, size);
    forces = model.forces();
    coefficients = model.coefficients();
    Sliders friction = model.sliders();
    sliders = friction == null ? 0 : friction.count();
    channels = new double[model.channels() + Sliders.INPUTS * sliders];
    force = new double[kept];
  }

  static boolean readsAcceleration(BalanceModel model, PointFunction function) {
    return Arrays.stream(function.jacobianPattern().columns())
        .anyMatch(column -> column / model.pencil().kept() == 2 && column < model.channels());
  }

  void bind(double[] q) {
    if (Arrays.equals(q, bound)) {
      return;
    }
    bound = q.clone();
    period = model.period(q);
    forces.bind(bound);
    coefficients.bind(bound);
    double[] terms = new double[TERMS * model.pencil().count()];
    coefficients.value(bound, 0, 0, terms, 0);
    DMatrixRMaj inverse = sum(terms, 2);
    double least = LEAST_MASS * CommonOps_DDRM.elementMaxAbs(inverse);
    CommonOps_DDRM.addEquals(inverse, least, CommonOps_DDRM.identity(size / 2));
    CommonOps_DDRM.invert(inverse);
    DMatrixRMaj stiffness = CommonOps_DDRM.mult(inverse, sum(terms, 0), null);
    DMatrixRMaj damping = CommonOps_DDRM.mult(inverse, sum(terms, 1), null);
    DMatrixRMaj drive = CommonOps_DDRM.multTransB(inverse, modes.drives(), null);
    for (int i = 0; i < size / 2; i++) {
      linear.set(2 * i, 2 * i + 1, period);
      for (int j = 0; j < size / 2; j++) {
        linear.set(2 * i + 1, 2 * j, -stiffness.get(i, j) / period);
        linear.set(2 * i + 1, 2 * j + 1, -damping.get(i, j));
      }
      for (int j = 0; j < kept; j++) {
        input.set(2 * i + 1, j, drive.get(i, j) / period);
        output.set(j, 2 * i, modes.motions().get(j, i));
        output.set(kept + j, 2 * i + 1, period * modes.motions().get(j, i));
      }
    }
  }

  private DMatrixRMaj sum(double[] terms, int order) {
    DMatrixRMaj sum = new DMatrixRMaj(size / 2, size / 2);
    for (int k = 0; k < modes.matrices().size(); k++) {
      CommonOps_DDRM.addEquals(sum, terms[k * TERMS + order], modes.matrices().get(k));
    }
    return sum;
  }

  /** Sets the channels of a state, apart from the accelerations. */
  void sense(double[] x, int at) {
    Arrays.fill(channels, 0);
    addProduct(output, x, at, channels, 0);
    for (int j = 0; j < sliders; j++) {
      channels[TERMS * kept + Sliders.INPUTS * j + Sliders.PLACE] = x[at + size + j];
    }
  }

  /** Writes dx/dphase, and sets all channels. */
  void rate(double[] x, int at, double phase, double[] rate, int rateAt) {
    sense(x, at);
    forces.value(channels, 0, phase, force, 0);
    Arrays.fill(rate, rateAt, rateAt + size + sliders, 0);
    addProduct(linear, x, at, rate, rateAt);
    addProduct(input, force, 0, rate, rateAt);
    for (int j = 0; j < kept; j++) {
      for (int i = 1; i < size; i += 2) {
        channels[2 * kept + j] += output.get(kept + j, i) * rate[rateAt + i];
      }
    }
  }

  /** Four rows at a time, since each sum must wait for its last term. */
  static void addProduct(DMatrixRMaj matrix, double[] x, int at, double[] y, int yAt) {
    double[] entries = matrix.data;
    int columns = matrix.numCols;
    if (columns == 1) {
      for (int i = 0; i < matrix.numRows; i++) {
        y[yAt + i] += entries[i] * x[at];
      }
      return;
    }
    int i = 0;
    for (; i + 4 <= matrix.numRows; i += 4) {
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      for (int j = 0, entry = i * columns; j < columns; j++, entry++) {
        double factor = x[at + j];
        first += entries[entry] * factor;
        second += entries[entry + columns] * factor;
        third += entries[entry + 2 * columns] * factor;
        fourth += entries[entry + 3 * columns] * factor;
      }
      y[yAt + i] += first;
      y[yAt + i + 1] += second;
      y[yAt + i + 2] += third;
      y[yAt + i + 3] += fourth;
    }
    for (; i < matrix.numRows; i++) {
      y[yAt + i] += RowMatrices.dot(entries, i * columns, x, at, columns);
    }
  }
}
