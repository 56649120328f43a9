package dev.skerry;

import dev.skerry.domain.Interval;
import dev.skerry.expression.Parser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Rewrites a study so that changes of its reference values are further uncertain coordinates, after
 * its own. One compiled model then serves every design, with exact derivatives in all of them.
 */
final class ExtendedStudy {
  /** No typed name is likely to start so. */
  private static final String PREFIX = "skerry_design_";

  /** The radius only tells the model's checks how far to look. */
  private static final double RADIUS = 1e-3;

  private final Study study;
  private final boolean ignoresCase;

  ExtendedStudy(Study given) {
    Path xpp = given.xpp();
    ignoresCase = xpp != null;
    study = xpp == null ? given : XppStudy.compile(given, xpp, translated -> translated);
  }

  /** All parameters but the swept one. */
  List<String> names() {
    String sweep = Parser.canonical(study.sweep());
    return study.parameters().keySet().stream()
        .filter(name -> !Parser.canonical(name).equals(sweep))
        .toList();
  }

  /**
   * The study's own spelling of a parameter that is to be changed.
   *
   * @param constants the reference values that do not change along the sweep
   */
  String resolve(String key, String typed, Map<String, Double> constants) {

    String name =
        names().stream()
            .filter(
                known ->
                    ignoresCase
                        ? known.equalsIgnoreCase(typed)
                        : Parser.canonical(known).equals(Parser.canonical(typed)))
            .findFirst()
            .orElseThrow(() -> DesignRules.unknown(key, typed, names()));
    if (!constants.containsKey(name)) {
      throw new InvalidStudyException(
          key,
          "\"" + typed + "\" changes with the swept parameter, so it has no one value to vary");
    }
    return name;
  }

  /** With each of these parameters multiplied by one plus its coordinate. */
  Study scaling(List<String> names) {
    Study.Builder builder = extended(names.size());
    for (int i = 0; i < names.size(); i++) {
      String base = PREFIX + "base_" + i;
      builder.parameter(base, Objects.requireNonNull(study.parameters().get(names.get(i))));
      builder.parameter(names.get(i), base + "*(1 + " + PREFIX + i + ")");
    }
    return builder.build();
  }

  /**
   * With each of these parameters at its origin plus its coordinate times the span of its bounds.
   */
  Study shifting(List<String> names, double[] origin, List<Interval> bounds) {
    Study.Builder builder = extended(names.size());
    for (int i = 0; i < names.size(); i++) {
      builder.parameter(names.get(i), origin[i] + " + " + bounds.get(i).span() + "*" + PREFIX + i);
    }
    return builder.build();
  }

  private Study.Builder extended(int count) {
    Study.Builder builder = study.toBuilder().withoutDesign();
    List<String> uncertain = new ArrayList<>(study.uncertain());
    for (int i = 0; i < count; i++) {
      uncertain.add(PREFIX + i);
      builder.parameter(PREFIX + i, 0).absoluteTolerance(PREFIX + i, 1);
    }
    return builder
        .uncertain(uncertain.toArray(String[]::new))
        .radii(study.radii().stream().reduce(RADIUS, Math::min))
        .covariance(bordered(study.covariance(), count))
        .correlation(bordered(study.correlation(), count));
  }

  private static double[][] bordered(List<List<Double>> matrix, int count) {
    int n = matrix.size();
    double[][] larger = new double[n == 0 ? 0 : n + count][n + count];
    for (int i = 0; i < larger.length; i++) {
      for (int j = 0; j < larger.length; j++) {
        larger[i][j] = Math.max(i, j) < n ? matrix.get(i).get(j) : i == j ? 1 : 0;
      }
    }
    return larger;
  }
}
