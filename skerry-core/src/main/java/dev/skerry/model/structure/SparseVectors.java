package dev.skerry.model.structure;

import java.util.Map;
import java.util.TreeMap;

/** Arithmetic on vectors that are given by their entries other than zero. */
final class SparseVectors {
  private SparseVectors() {}

  static double dot(Map<Integer, Double> a, Map<Integer, Double> b) {
    if (a.size() > b.size()) {
      return dot(b, a);
    }
    double sum = 0;
    for (Map.Entry<Integer, Double> entry : a.entrySet()) {
      sum += entry.getValue() * b.getOrDefault(entry.getKey(), 0.0);
    }
    return sum;
  }

  static double norm(Map<Integer, Double> a) {
    return Math.sqrt(dot(a, a));
  }

  static Map<Integer, Double> times(double factor, Map<Integer, Double> a) {
    Map<Integer, Double> product = new TreeMap<>();
    add(factor, a, product);
    return product;
  }

  /** Adds a multiple of one vector to another. */
  static void add(double factor, Map<Integer, Double> a, Map<Integer, Double> target) {
    if (factor != 0) {
      a.forEach((i, value) -> target.merge(i, factor * value, Double::sum));
    }
  }
}
