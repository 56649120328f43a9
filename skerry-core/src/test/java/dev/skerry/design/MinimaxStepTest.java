package dev.skerry.design;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skerry.continuation.Vectors;
import dev.skerry.design.MinimaxStep.Piece;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class MinimaxStepTest {
  @Test
  void staysInItsRegionAndNoRandomStepIsBetter() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 150; trial++) {
      int n = 1 + random.nextInt(5);
      double trust = Math.pow(10, random.nextDouble(-5, -0.5));
      double[] x = random.doubles(n, -0.2, 1.2).map(v -> Math.max(0, Math.min(1, v))).toArray();
      List<Piece> pieces = new ArrayList<>();
      for (int k = random.nextInt(8); k >= 0; k--) {
        double value = random.nextBoolean() ? 0 : trust * random.nextDouble(-3, 1);
        pieces.add(new Piece(value, random.doubles(n, -5, 5).toArray(), k > 5));
      }
      RealMatrix root = MatrixUtils.createRealMatrix(n, n);
      IntStream.range(0, n).forEach(i -> root.setRow(i, random.doubles(n, -4, 4).toArray()));
      RealMatrix hessian = root.transposeMultiply(root);

      MinimaxStep step = MinimaxStep.from(x, pieces, hessian, trust);

      for (int i = 0; i < n; i++) {
        assertThat(Math.abs(step.change()[i])).isLessThan(trust * (1 + 1e-6));
        assertThat(x[i] + step.change()[i]).isBetween(-1e-9, 1 + 1e-9);
      }
      for (int guess = 0; guess < 50; guess++) {
        double[] other =
            Arrays.stream(x)
                .map(v -> Math.max(-v, Math.min(1 - v, trust * random.nextDouble(-1, 1))))
                .toArray();
        double model =
            MinimaxStep.merit(pieces.stream().map(piece -> piece.after(other)).toList())
                + Vectors.dot(other, hessian.operate(other)) / 2;
        // The tangents lie below the quadratic by up to a sixteenth, and further in the corners.
        double allowance =
            Vectors.dot(step.change(), hessian.operate(step.change())) / 6 + 1e-5 * trust;
        assertThat(MinimaxStep.merit(pieces) - model).isLessThan(step.gain() + allowance);
      }
    }
  }
}
