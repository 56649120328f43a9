package dev.skerry;

import org.jspecify.annotations.Nullable;

/** A further metric by which a study judges the same motions, with its own limit. Immutable. */
public final class Criterion {
  private final String expression;
  private final Measure measure;
  private final @Nullable Double limit;
  private final String label;
  private final String unit;

  private Criterion(
      String expression, Measure measure, @Nullable Double limit, String label, String unit) {
    this.expression = expression;
    this.measure = measure;
    this.limit = limit;
    this.label = label;
    this.unit = unit;
  }

  /** This measure of a scalar of states, their derivatives and parameters. */
  public static Criterion of(String expression, Measure measure) {
    return new Criterion(expression, measure, null, "", "");
  }

  /** The same, with the largest value that the design allows. */
  public Criterion withLimit(double largest) {
    return new Criterion(expression, measure, largest, label, unit);
  }

  /** The same, with words for its axis. */
  public Criterion withLabel(String name, String itsUnit) {
    return new Criterion(expression, measure, limit, name, itsUnit);
  }

  /** The metric's expression. */
  public String expression() {
    return expression;
  }

  /** What is taken of it over a period. */
  public Measure measure() {
    return measure;
  }

  /** The largest value that the design allows. */
  public @Nullable Double limit() {
    return limit;
  }

  /** The metric in words; empty if none are given. */
  public String label() {
    return label;
  }

  /** Its unit; empty if none is given. */
  public String unit() {
    return unit;
  }
}
