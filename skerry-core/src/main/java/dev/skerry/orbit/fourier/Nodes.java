package dev.skerry.orbit.fourier;

/**
 * A quadrature rule over one period, with the transforms between a Fourier series and its values at
 * the nodes. Values are interleaved: node n of a series stands at {@code first + n * stride}.
 */
public interface Nodes {
  int count();

  /** The phases rise. */
  double phase(int node);

  /** The weights sum to one. */
  double weight(int node);

  /** Writes the values of one channel of z. */
  void synthesise(Harmonics basis, double[] z, int channel, double[] values, int first, int stride);

  /** Writes the harmonics up to the highest, as one block. */
  void analyse(double[] values, int first, int stride, int highest, double[] block, int at);
}
