package dev.skerry.design;

import dev.skerry.continuation.Vectors;
import dev.skerry.domain.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.linear.LinearConstraint;
import org.hipparchus.optim.linear.LinearConstraintSet;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.hipparchus.optim.linear.Relationship;
import org.hipparchus.optim.linear.SimplexSolver;

/**
 * The step d that minimises max(f + gᵀd) + ρ max(0, c + gᵀd) + ½ dᵀB d within a trust region and
 * the unit box: tangents along the axes of B stand in for the quadratic, which leaves a linear
 * programme that the simplex method solves exactly.
 *
 * @param multipliers one for each piece
 * @param gain by how much the model falls
 */
record MinimaxStep(double[] change, double[] multipliers, double gain) {
  /** ρ. It exceeds the multiplier of any constraint that is worth keeping, so it is exact. */
  private static final double PENALTY = 30;

  /** The tangents to each side of each axis, and how they crowd towards zero. */
  private static final int TANGENTS = 12;

  private static final double TANGENT_RATIO = 0.6;

  /** The weight of the condition that the multipliers of the f sum to one. */
  private static final double FIRM = 1e3;

  /** A linearised f, or a constraint c ≤ 0. One that does not count has the value −∞. */
  record Piece(double value, double[] slopes, boolean constraint) {
    Piece after(double[] change) {
      return new Piece(value + Vectors.dot(slopes, change), slopes, constraint);
    }
  }

  /** What is minimised. */
  static double merit(List<Piece> pieces) {
    return highest(pieces, false) + PENALTY * highest(pieces, true);
  }

  private static double highest(List<Piece> pieces, boolean constraints) {
    return pieces.stream()
        .filter(piece -> piece.constraint() == constraints)
        .mapToDouble(Piece::value)
        .reduce(constraints ? 0 : Double.NEGATIVE_INFINITY, Math::max);
  }

  /** Takes the step from a point x. */
  static MinimaxStep from(double[] x, List<Piece> pieces, RealMatrix hessian, double trust) {
    int n = x.length;
    // The unknowns are d, the changes of the two maxima, and the n terms of the quadratic, all over
    // the trust radius. Zero is feasible.
    double[] costs = new double[2 * n + 2];
    costs[n] = 1;
    costs[n + 1] = PENALTY;
    // A piece or a bound that is further off than this cannot come into play.
    double reach =
        1 + 2 * n * pieces.stream().mapToDouble(p -> Domain.length(p.slopes())).max().orElse(0);
    List<LinearConstraint> rows = new ArrayList<>();
    for (Piece piece : pieces) {
      double below = (highest(pieces, piece.constraint()) - piece.value()) / trust;
      if (below < reach) {
        rows.add(atMost(piece.slopes(), piece.constraint() ? n + 1 : n, below));
      }
    }
    rows.add(atMost(new double[n], n + 1, Math.min(reach, highest(pieces, true) / trust)));
    EigenDecompositionSymmetric axes =
        new EigenDecompositionSymmetric(hessian.add(hessian.transpose()));
    for (int i = 0; i < n; i++) {
      double[] unit = new double[n];
      unit[i] = 1;
      rows.add(atMost(unit, -1, Math.min(1, (1 - x[i]) / trust)));
      rows.add(atMost(Vectors.times(-1, unit), -1, Math.min(1, x[i] / trust)));
      costs[n + 2 + i] = trust * Math.abs(axes.getEigenvalue(i)) / 2;
      for (int k = -TANGENTS; k <= TANGENTS; k++) {
        double touch = Math.signum(k) * Math.pow(TANGENT_RATIO, TANGENTS - Math.abs(k));
        double[] slopes = axes.getEigenvector(i).mapMultiply(touch).toArray();
        rows.add(atMost(slopes, n + 2 + i, touch * touch / 2));
      }
    }
    double[] solution =
        new SimplexSolver(1e-9, 10, 1e-8)
            .optimize(
                new LinearObjectiveFunction(costs, 0),
                new LinearConstraintSet(rows),
                new MaxIter(100 * rows.size()))
            .getPoint();
    double[] change = Vectors.times(trust, Arrays.copyOf(solution, n));
    List<Piece> after = pieces.stream().map(piece -> piece.after(change)).toList();
    double[] pull = hessian.operate(change);
    return new MinimaxStep(
        change,
        multipliers(Vectors.plus(x, 1, change), after, pull, 1e-7 * trust),
        merit(pieces) - merit(after) - Vectors.dot(change, pull) / 2);
  }

  /** slopesᵀd, less the unknown of an index if there is one, is at most a bound. */
  private static LinearConstraint atMost(double[] slopes, int less, double bound) {
    double[] row = Arrays.copyOf(slopes, 2 * slopes.length + 2);
    if (less >= 0) {
      row[less] = -1;
    }
    return new LinearConstraint(row, Relationship.LEQ, bound);
  }

  /** Those of the tied pieces, by least squares on the stationarity off the bounds. */
  private static double[] multipliers(double[] x, List<Piece> pieces, double[] pull, double slack) {
    int n = x.length;
    RealMatrix tied = MatrixUtils.createRealMatrix(n + 1, pieces.size());
    for (int k = 0; k < pieces.size(); k++) {
      Piece piece = pieces.get(k);
      if (piece.value() >= highest(pieces, piece.constraint()) - slack) {
        for (int i = 0; i < n; i++) {
          tied.setEntry(i, k, Math.min(x[i], 1 - x[i]) > slack ? piece.slopes()[i] : 0);
        }
        tied.setEntry(n, k, piece.constraint() ? 0 : FIRM);
      }
    }
    RealVector wanted = MatrixUtils.createRealVector(Vectors.times(-1, pull)).append(FIRM);
    return new SingularValueDecomposition(tied)
        .getSolver()
        .solve(wanted)
        .map(multiplier -> Math.max(0, Math.min(PENALTY, multiplier)))
        .toArray();
  }
}
