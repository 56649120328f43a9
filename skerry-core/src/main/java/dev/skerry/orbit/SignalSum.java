package dev.skerry.orbit;

import java.util.Arrays;

/** A reusable weighted sum of samples of the signal. */
public final class SignalSum {
  private double[] terms = new double[24];
  private int count;
  private double periodWeight;

  /** Empties the sum. */
  public void clear() {
    count = 0;
    periodWeight = 0;
  }

  /** Adds a multiple of a self-excited orbit's period. */
  public void addPeriod(double weight) {
    periodWeight += weight;
  }

  /** The multiple of the period. */
  public double periodWeight() {
    return periodWeight;
  }

  /** Adds a sample; {@code near} is as in {@link Discretisation#signal}. */
  public void add(double weight, double phase, double near) {
    add(weight, phase, near, -1);
  }

  /** Adds a sample at a quadrature node, which has this phase. */
  public void addAtNode(double weight, double phase, int node) {
    add(weight, phase, phase, node);
  }

  private void add(double weight, double phase, double near, int node) {
    if (4 * count == terms.length) {
      terms = Arrays.copyOf(terms, 2 * terms.length);
    }
    terms[4 * count] = weight;
    terms[4 * count + 1] = phase;
    terms[4 * count + 2] = near;
    terms[4 * count + 3] = node;
    count++;
  }

  /** The number of samples. */
  public int count() {
    return count;
  }

  /** The weight of a sample. */
  public double weight(int term) {
    return terms[4 * term];
  }

  /** The phase of a sample. */
  public double phase(int term) {
    return terms[4 * term + 1];
  }

  /** The phase that picks a sample's piece. */
  public double near(int term) {
    return terms[4 * term + 2];
  }

  /** The quadrature node of a sample; -1 if it is none. */
  public int node(int term) {
    return (int) terms[4 * term + 3];
  }
}
