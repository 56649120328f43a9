package dev.skerry.orbit.harmonic;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A Radau IIA rule. It damps what it cannot resolve, and its last node ends the step. */
final class RadauRule {
  /** The implicit Euler rule. */
  static final RadauRule ONE_STAGE = new RadauRule(1);

  /** Of order nine. */
  static final RadauRule FIVE_STAGES =
      new RadauRule(
          0.05710419611451768, 0.2768430136381238, 0.5835904323689168, 0.8602401356562195, 1);

  final double[] nodes;

  /** Integrates values at the nodes from the step's start to each node. */
  final DMatrixRMaj integral;

  /** The leading coefficient of each of the {@link #shapes}. */
  private final double[] barycentric;

  private RadauRule(double... nodes) {
    this.nodes = nodes;
    int stages = nodes.length;
    DMatrixRMaj powers = new DMatrixRMaj(stages, stages);
    DMatrixRMaj integrals = new DMatrixRMaj(stages, stages);
    for (int i = 0; i < stages; i++) {
      for (int j = 0; j < stages; j++) {
        powers.set(i, j, Math.pow(nodes[i], j));
        integrals.set(i, j, Math.pow(nodes[i], j + 1) / (j + 1));
      }
    }
    CommonOps_DDRM.invert(powers);
    barycentric = CommonOps_DDRM.extractRow(powers, stages - 1, null).data;
    integral = CommonOps_DDRM.mult(integrals, powers, null);
  }

  /**
   * Writes, at a share of the step, each polynomial that is one at its node and zero at the rest.
   */
  void shapes(double share, double[] values) {
    double product = 1;
    for (int i = 0; i < nodes.length; i++) {
      values[i] = product * barycentric[i];
      product *= share - nodes[i];
    }
    product = 1;
    for (int i = nodes.length - 1; i >= 0; i--) {
      values[i] *= product;
      product *= share - nodes[i];
    }
  }
}
