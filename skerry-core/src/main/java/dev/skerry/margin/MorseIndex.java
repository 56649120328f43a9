package dev.skerry.margin;

import dev.skerry.continuation.Vectors;
import dev.skerry.curve.ActiveSet;
import dev.skerry.curve.Crest;
import dev.skerry.curve.Scalars;
import dev.skerry.orbit.Reduction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The second-order test of a margin point: in how many directions the metric can get worse. */
final class MorseIndex {
  private MorseIndex() {}

  /** For the point that the problem last linearised. */
  static int of(MarginProblem problem, double[] u) {
    int at = problem.offset();
    ActiveSet face = problem.face;
    int[] directions =
        IntStream.range(-1, problem.layout.axes())
            .filter(axis -> axis < 0 || !problem.box || face.sides()[axis] == 0)
            .map(axis -> axis < 0 ? Reduction.KERNEL : problem.firstAxis + axis)
            .toArray();
    int size = directions.length;
    double[] scales = problem.scales;
    double[][] curvature = new double[size][size];
    double boundary = u[at + Scalars.MU] * problem.rho / u[at + Scalars.RADIUS];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        double entry = problem.lagrangian.hessian[directions[i]][directions[j]];
        curvature[i][j] = entry * scales[directions[i]] * scales[directions[j]];
      }
      curvature[i][i] -= i > 0 ? boundary : 0;
    }
    List<double[]> normals = new ArrayList<>();
    normals.add(restricted(problem.reduction.defect(), directions, scales));
    if (!problem.box && face.sides()[0] != 0) {
      double[] outwards = new double[size];
      System.arraycopy(u, at + problem.layout.place(0), outwards, 1, size - 1);
      normals.add(outwards);
    }
    int index = 0;
    for (int h = 0; h < face.humps().size(); h++) {
      if (face.leaderOf(h) != h) {
        Crest[] crests = problem.lagrangian.crests;
        double[] apart =
            Vectors.plus(crests[h].gradient(), -1, crests[face.leaderOf(h)].gradient());
        normals.add(restricted(apart, directions, scales));
        // A tie is a crease, from which the higher hump rises on both sides.
        index += u[at + Scalars.ETA] * problem.lagrangian.heightFactor() > 0 ? 1 : 0;
      }
    }
    for (int c = 0; c < normals.size(); c++) {
      exclude(normals, c, curvature);
    }
    return index + positivePivots(curvature);
  }

  private static double[] restricted(double[] gradient, int[] directions, double[] scales) {
    return Arrays.stream(directions).mapToDouble(k -> gradient[k] * scales[k]).toArray();
  }

  /** Projects a constraint's normal out of the matrix, and gives it a negative curvature. */
  private static void exclude(List<double[]> normals, int which, double[][] matrix) {
    double length = Math.sqrt(Vectors.dot(normals.get(which), normals.get(which)));
    if (!(length > 0)) {
      return;
    }
    double[] normal = Vectors.times(1 / length, normals.get(which));
    for (int later = which + 1; later < normals.size(); later++) {
      normals.set(
          later,
          Vectors.plus(normals.get(later), -Vectors.dot(normals.get(later), normal), normal));
    }
    double[] image = Arrays.stream(matrix).mapToDouble(line -> Vectors.dot(line, normal)).toArray();
    double along = Vectors.dot(image, normal) - 1;
    for (int i = 0; i < normal.length; i++) {
      for (int j = 0; j < normal.length; j++) {
        matrix[i][j] += along * normal[i] * normal[j] - image[i] * normal[j] - normal[i] * image[j];
      }
    }
  }

  /** By Sylvester's law of inertia, the number of positive eigenvalues. */
  private static int positivePivots(double[][] matrix) {
    int positive = 0;
    for (int k = 0; k < matrix.length; k++) {
      positive += matrix[k][k] > 0 ? 1 : 0;
      for (int i = k + 1; i < matrix.length && matrix[k][k] != 0; i++) {
        double factor = matrix[i][k] / matrix[k][k];
        for (int j = k + 1; j < matrix.length; j++) {
          matrix[i][j] -= factor * matrix[k][j];
        }
      }
    }
    return positive;
  }
}
