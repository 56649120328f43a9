package dev.skerry.io.summary;

import dev.skerry.Curve;
import dev.skerry.Description;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.Result;
import dev.skerry.io.internal.Decimals;
import dev.skerry.io.internal.Phrases;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;

/**
 * How far one parameter can deviate within a radius, as a drawing states it.
 *
 * @param reach to either side of the reference value, in the parameter's own unit
 * @param relative whether it was stated as a share of that value
 */
public record Tolerance(String name, double reference, double reach, boolean relative) {
  private static final double SAME_UNIT = 1e-6;

  /** Those of all the uncertain parameters. */
  public static List<Tolerance> within(Result result, double radius) {
    Description study = result.study();
    List<Tolerance> tolerances = new ArrayList<>();
    for (String name : study.uncertain()) {
      double reference = study.parameters().getOrDefault(name, Double.NaN);
      OptionalDouble absolute = absolute(result, name, reference);
      double epsilon = radius * study.scales().getOrDefault(name, 1.0);
      tolerances.add(
          new Tolerance(
              name, reference, epsilon * absolute.orElse(Math.abs(reference)), absolute.isEmpty()));
    }
    return tolerances;
  }

  /** Not every stored result names its absolute tolerances, but its margins show them. */
  private static OptionalDouble absolute(Result result, String name, double reference) {
    Double stated = result.study().absolute().get(name);
    if (stated != null) {
      return OptionalDouble.of(stated);
    }
    double least = 1e-3 * result.study().scales().getOrDefault(name, 1.0);
    DoubleSummaryStatistics units = new DoubleSummaryStatistics();
    for (Level level : result.levels()) {
      for (Curve margin : level.margins()) {
        for (Point point : margin.points()) {
          double epsilon = point.epsilon().getOrDefault(name, 0.0);
          if (Math.abs(epsilon) > least * level.radius()) {
            units.accept((point.parameters().getOrDefault(name, Double.NaN) - reference) / epsilon);
          }
        }
      }
    }
    double unit = units.getAverage();
    boolean constant = unit > 0 && units.getMax() - units.getMin() < SAME_UNIT * unit;
    return constant && Math.abs(unit - reference) > SAME_UNIT * unit
        ? OptionalDouble.of(unit)
        : OptionalDouble.empty();
  }

  /** "± 10 %" or "± 0.002". */
  public String stated() {
    return "± "
        + (relative && reference != 0
            ? Decimals.rounded(100 * reach / Math.abs(reference), 3) + " %"
            : Phrases.brief(reach));
  }

  public String least() {
    return Phrases.briefBeside(reference - reach, reference);
  }

  public String greatest() {
    return Phrases.briefBeside(reference + reach, reference);
  }

  /** "c = 0.1 ± 10 % (0.09 to 0.11)". */
  @Override
  public String toString() {
    return "%s = %s %s (%s to %s)"
        .formatted(
            name, Phrases.briefBeside(reference, reference + reach), stated(), least(), greatest());
  }

  /** How the tolerances of a study combine, as a sentence; empty if there is only one. */
  public static String combination(Description study) {
    if (study.uncertain().size() < 2) {
      return "";
    }
    return study.shape().equals("box")
        ? "All can be at their extremes at once."
        : "They share one " + study.shape() + ", so not all are at their extremes at once.";
  }
}
