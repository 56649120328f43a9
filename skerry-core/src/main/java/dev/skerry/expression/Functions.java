package dev.skerry.expression;

import org.hipparchus.special.Erf;
import org.hipparchus.util.FastMath;

/** The operations that {@link Math} lacks. Generated code calls them by name. */
final class Functions {
  private static final int SECTORS = 256;
  private static final double[] SINES = new double[SECTORS];

  /** Tails stop here, so that they stay above zero and their negative powers stay finite. */
  private static final double TAIL = 100;

  private static final double AT_TAIL = Math.exp(-TAIL);

  /** Beyond this, exp(−u) is lost in rounding against one. */
  private static final double FLAT = 37;

  static {
    // Mirroring one quadrant makes the symmetries of the sine, and its zeros, exact.
    for (int k = 0; k <= SECTORS / 4; k++) {
      double sine = Math.sin(2 * Math.PI * k / SECTORS);
      SINES[SECTORS / 2 + k] = -sine;
      SINES[(SECTORS - k) % SECTORS] = -sine;
      SINES[k] = sine;
      SINES[SECTORS / 2 - k] = sine;
    }
  }

  private Functions() {}

  static double sinTurns(double turns) {
    return shiftedSine(turns, 0);
  }

  static double cosTurns(double turns) {
    return shiftedSine(turns, SECTORS / 4);
  }

  /** An angle in turns reduces exactly, so a table and a short series reach full precision. */
  private static double shiftedSine(double turns, int shift) {
    double nearest = Math.rint(turns * SECTORS);
    double d = (turns * SECTORS - nearest) * (2 * Math.PI / SECTORS);
    int sector = (int) (long) nearest + shift;
    double sine = SINES[sector & (SECTORS - 1)];
    double cosine = SINES[(sector + SECTORS / 4) & (SECTORS - 1)];
    double d2 = d * d;
    double sinD = d + d * d2 * (-1.0 / 6 + d2 * (1.0 / 120));
    double cosDLessOne = d2 * (-0.5 + d2 * (1.0 / 24 - d2 * (1.0 / 720)));
    return sine + (sine * cosDLessOne + cosine * sinD);
  }

  static double logistic(double u) {
    return u > FLAT ? 1 : u < -TAIL ? AT_TAIL : 1 / (1 + Math.exp(-u));
  }

  static double softplus(double u) {
    if (u > FLAT || u < -TAIL) {
      return u > FLAT ? u : AT_TAIL;
    }
    double exp = Math.exp(u);
    double sum = 1 + exp;
    // As accurate as log1p, which on Java 17 is a slow native call.
    return sum == 1 ? exp : Math.log(sum) + (exp - (sum - 1)) / sum;
  }

  static double asinh(double u) {
    return FastMath.asinh(u);
  }

  static double acosh(double u) {
    return FastMath.acosh(u);
  }

  static double atanh(double u) {
    return FastMath.atanh(u);
  }

  static double erf(double u) {
    return Double.isNaN(u) ? u : Erf.erf(u);
  }

  static double erfc(double u) {
    return Double.isNaN(u) ? u : Erf.erfc(u);
  }

  static double step(double u) {
    return u > 0 ? 1 : u <= 0 ? 0 : u;
  }

  static double isZero(double u) {
    return u == 0 ? 1 : Double.isNaN(u) ? u : 0;
  }

  static double select(double condition, double then, double otherwise) {
    return condition == 0 ? otherwise : Double.isNaN(condition) ? condition : then;
  }
}
