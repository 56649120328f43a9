package dev.skerry;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The checks of a study that need no look at its equations. */
final class StudyRules {
  private static final int MOST_PERIODS = 64;
  private static final int MOST_UNCERTAIN = 200;
  private static final int MOST_RADII = 100;
  private static final int MOST_METRICS = 20;
  private static final int MOST_PROBES = 10_000;
  private static final int MOST_CHECK_SAMPLES = 10_000;

  private StudyRules() {}

  static void check(Study study) {
    checkModel(study);
    checkSweep(study);
    require(!study.metric().isBlank(), "metric.expression", "the metric is missing");
    requireFinite("metric.limit", study.limit());
    List<Criterion> further = study.furtherMetrics();
    require(
        further.size() < MOST_METRICS,
        "metric",
        "at most " + MOST_METRICS + " metrics can be listed");
    for (int i = 0; i < further.size(); i++) {
      String key = "metric." + (i + 2);
      require(!further.get(i).expression().isBlank(), key + ".expression", "the metric is missing");
      requireFinite(key + ".limit", further.get(i).limit());
    }
    checkUncertainty(study);
    requireFinite("start.at", study.startAt());
    study.startState().forEach((name, value) -> requireFinite("start.state." + name, value));
    require(
        study.tolerance() >= 1e-12 && study.tolerance() <= 0.1,
        "accuracy.tolerance",
        "the tolerance must lie between 1e-12 and 0.1");
    Double smoothing = study.smoothing();
    require(
        smoothing == null || (smoothing > 0 && smoothing <= 1),
        "accuracy.smoothing",
        "the relative width must be above 0 and at most 1");
    Integer samples = study.checkSamples();
    require(
        samples == null || (samples >= 0 && samples <= MOST_CHECK_SAMPLES),
        "check.samples",
        "the number must lie between 0 and " + MOST_CHECK_SAMPLES);
  }

  static void requireSweep(Study study) {
    require(
        !study.sweep().isBlank(),
        "sweep",
        "a study without [sweep] has backbones alone, which only a run computes");
  }

  static void requireSettable(Study study, String name) {
    String key = "parameters." + name;
    require(
        !name.equals(study.sweep()),
        key,
        "\"" + name + "\" is the swept parameter: it takes the values of sweep.range");
    // The parameters of an XPPAUT file are known only once the file is read.
    if (study.xpp() == null && !study.parameters().containsKey(name) && !mentions(study, name)) {
      throw new InvalidStudyException(key, "the study has no parameter \"" + name + "\"")
          .suggesting(name, study.parameters().keySet());
    }
  }

  static void requireFinite(String key, @Nullable Double value) {
    require(value == null || Double.isFinite(value), key, value + " is not a finite number");
  }

  private static boolean mentions(Study study, String name) {
    String equations = study.equations();
    String part = "[\\p{L}\\p{N}_]";
    return equations != null
        && !name.isBlank()
        && Pattern.compile("(?<!" + part + ")" + Pattern.quote(name) + "(?!" + part + ")")
            .matcher(equations.replaceAll("#.*", ""))
            .find();
  }

  private static void checkModel(Study study) {
    int sources = (study.equations() == null ? 0 : 1) + (study.xpp() == null ? 0 : 1);
    sources += study.structure() == null ? 0 : 1;
    require(sources > 0, "model", "the model is missing: give equations, xpp or a structure");
    require(sources == 1, "model", "give only one of equations, xpp and a structure");
    require(
        study.periods() >= 1 && study.periods() <= MOST_PERIODS,
        "model.periods",
        "the number of periods must lie between 1 and " + MOST_PERIODS);
    require(
        study.periods() == 1 || study.frequency() != null,
        "model.periods",
        "periods counts forcing periods, but without model.frequency there is no forcing");
  }

  private static void checkSweep(Study study) {
    if (study.isFree() || (study.sweep().isBlank() && study.backbones().isPresent())) {
      return;
    }
    require(!study.sweep().isBlank(), "sweep.parameter", "the swept parameter is missing");
    requireFinite("sweep.range", study.to() - study.from());
    require(study.from() < study.to(), "sweep.range", "the two ends of the range are equal");
    require(
        study.probes().size() <= MOST_PROBES,
        "sweep.at",
        "at most " + MOST_PROBES + " values can be listed");
    for (double at : study.probes()) {
      require(
          at >= study.from() && at <= study.to(),
          "sweep.at",
          at + " lies outside the range from " + study.from() + " to " + study.to());
    }
  }

  private static void checkUncertainty(Study study) {
    List<String> names = study.uncertain();
    String key = "uncertainty.parameters";
    require(
        !names.isEmpty() || study.radii().isEmpty(), key, "the uncertain parameters are missing");
    require(
        names.size() <= MOST_UNCERTAIN,
        key,
        "at most " + MOST_UNCERTAIN + " parameters can be uncertain");
    Set<String> seen = new HashSet<>();
    names.forEach(name -> require(seen.add(name), key, "\"" + name + "\" is listed twice"));
    require(
        names.isEmpty() || !study.radii().isEmpty(), "uncertainty.radius", "the radius is missing");
    require(
        study.radii().size() <= MOST_RADII,
        "uncertainty.radius",
        "at most " + MOST_RADII + " radii can be listed");
    study.radii().forEach(radius -> requirePositive("uncertainty.radius", radius));
    if (!names.isEmpty()) {
      requireFinite("critical.up_to", study.criticalUpTo());
      require(study.criticalUpTo() >= 0, "critical.up_to", "a radius cannot be negative");
    }
    checkPerParameter("uncertainty.scale", study.scales(), names);
    checkPerParameter("uncertainty.absolute", study.absoluteTolerances(), names);
    checkMatrix("uncertainty.covariance", study.covariance(), study);
    checkMatrix("uncertainty.correlation", study.correlation(), study);
    require(
        study.covariance().isEmpty() || (study.correlation().isEmpty() && study.scales().isEmpty()),
        "uncertainty.covariance",
        "a covariance already holds the scales and the correlation: give one or the other");
    for (int i = 0; i < study.correlation().size(); i++) {
      require(
          Math.abs(study.correlation().get(i).get(i) - 1) < 1e-9,
          "uncertainty.correlation",
          "a correlation matrix has ones on its diagonal");
    }
  }

  private static void checkPerParameter(String key, Map<String, Double> map, List<String> names) {
    map.forEach(
        (name, value) -> {
          if (!names.contains(name)) {
            throw new InvalidStudyException(
                    key + "." + name, "\"" + name + "\" is not among uncertainty.parameters")
                .suggesting(name, names);
          }
          requirePositive(key + "." + name, value);
        });
  }

  private static void checkMatrix(String key, List<List<Double>> matrix, Study study) {
    if (matrix.isEmpty()) {
      return;
    }
    require(
        study.shape() != Shape.BOX, key, "a box has independent tolerances and takes no matrix");
    int n = study.uncertain().size();
    require(
        matrix.size() == n && matrix.stream().allMatch(row -> row.size() == n),
        key,
        "the matrix must be " + n + " by " + n + ", one row for each uncertain parameter");
    matrix.forEach(row -> row.forEach(entry -> requireFinite(key, entry)));
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        double size = Math.sqrt(Math.abs(matrix.get(i).get(i) * matrix.get(j).get(j)));
        require(
            Math.abs(matrix.get(i).get(j) - matrix.get(j).get(i)) <= 1e-9 * size,
            key,
            "the matrix is not symmetric in row " + (i + 1) + ", column " + (j + 1));
      }
    }
  }

  private static void requirePositive(String key, double value) {
    requireFinite(key, value);
    require(value > 0, key, value + " is not above zero");
  }

  private static void require(boolean holds, String key, String reason) {
    if (!holds) {
      throw new InvalidStudyException(key, reason);
    }
  }
}
