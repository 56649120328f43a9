package dev.skerry.orbit.harmonic;

/** The error of a channel from the harmonics that are left out, which are added highest first. */
final class Tail {
  private final double[] phases;
  private final double[] real;
  private final double[] imaginary;
  private final boolean smooth;
  private double size;

  private Tail(boolean smooth, double[] phases) {
    this.smooth = smooth;
    this.phases = phases;
    real = new double[phases.length];
    imaginary = new double[phases.length];
  }

  /** The sum of the amplitudes, which bounds the error at every phase. */
  static Tail everywhere() {
    return new Tail(true, new double[0]);
  }

  /**
   * For a motion with corners, where that sum falls very slowly but is reached only at the corners
   * themselves. This is the envelope of the ripple at some phases, and at least the largest
   * harmonic, which is about the size of the ripple elsewhere.
   */
  static Tail at(double... phases) {
    return new Tail(false, phases);
  }

  double size() {
    return size;
  }

  void add(int harmonic, double re, double im) {
    double amplitude = Math.sqrt(re * re + im * im);
    size = smooth ? size + amplitude : Math.max(size, amplitude);
    for (int i = 0; i < phases.length && amplitude > 0; i++) {
      double cos = Math.cos(2 * Math.PI * harmonic * phases[i]);
      double sin = Math.sin(2 * Math.PI * harmonic * phases[i]);
      real[i] += re * cos - im * sin;
      imaginary[i] += re * sin + im * cos;
      size = Math.max(size, Math.sqrt(real[i] * real[i] + imaginary[i] * imaginary[i]));
    }
  }
}
