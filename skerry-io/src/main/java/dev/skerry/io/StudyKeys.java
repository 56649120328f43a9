package dev.skerry.io;

import dev.skerry.Criterion;
import dev.skerry.InvalidStudyException;
import dev.skerry.Labels;
import dev.skerry.Measure;
import dev.skerry.Method;
import dev.skerry.Shape;
import dev.skerry.Study;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;

/** The keys of a study file, and what each sets in a study. */
final class StudyKeys {
  private final Study.Builder study = Study.builder();
  private Labels labels = Labels.NONE;

  private StudyKeys() {}

  static Study read(Setting root) {
    // A newer format may have keys that we do not know, so it is refused before they are.
    root.find("format").ifPresent(StudyKeys::requireKnownFormat);
    root.allowing(
        "format",
        "title",
        "model",
        "parameters",
        "sweep",
        "metric",
        "uncertainty",
        "critical",
        "states",
        "start",
        "accuracy",
        "check",
        "design",
        "probability",
        "steady",
        "backbone");
    StudyKeys keys = new StudyKeys();
    root.find("title").ifPresent(title -> keys.study.title(title.text()));
    keys.model(root.require("model"));
    root.find("parameters").ifPresent(keys::parameters);
    root.find("backbone").map(BackboneKeys::read).ifPresent(keys.study::backbones);
    BackboneKeys.sweep(root).ifPresent(keys::sweep);
    keys.metric(root.require("metric"));
    root.find("uncertainty").ifPresent(keys::uncertainty);
    root.find("critical").ifPresent(keys::critical);
    root.find("states").ifPresent(states -> states.entries().forEach(keys::states));
    root.find("start").ifPresent(keys::start);
    root.find("accuracy").ifPresent(keys::accuracy);
    root.find("check").ifPresent(keys::check);
    root.find("steady").ifPresent(keys::steady);
    DesignKeys.read(root, keys.study);
    return keys.study.labels(keys.labels).build();
  }

  private static void requireKnownFormat(Setting format) {
    if (format.wholeNumber() != ResultFile.FORMAT) {
      throw format.fault(FileFaults.unknownFormat(format.wholeNumber()));
    }
  }

  private void model(Setting model) {
    model.allowing(
        "equations",
        "xpp",
        "frequency",
        "periods",
        "doublings",
        "method",
        "matrices",
        "structure",
        "forces",
        "directions",
        "tensors");
    StructureKeys.read(model).ifPresent(study::structure);
    model.find("equations").ifPresent(equations -> study.equations(equations.text()));
    model.find("xpp").ifPresent(file -> study.xpp(file.path()));
    model.find("frequency").ifPresent(frequency -> study.frequency(frequency.expression()));
    model.find("periods").ifPresent(periods -> study.periods(periods.integer()));
    model.find("doublings").ifPresent(follow -> study.doublings(follow.flag()));
    model.find("method").ifPresent(method -> study.method(Method.of(method.name())));
  }

  private void parameters(Setting parameters) {
    parameters.entries().forEach((name, value) -> study.parameter(name, value.expression()));
  }

  private void sweep(Setting sweep) {
    sweep.allowing("parameter", "range", "at", "label", "unit");
    labels = labels.withSweep(words(sweep, "label"), words(sweep, "unit"));
    Setting range = sweep.require("range");
    double[] ends = range.numbers();
    if (ends.length != 2) {
      throw range.fault(
          "must be two numbers with decimal points, as in [0.5, 2.0], but has " + ends.length);
    }
    study.sweep(sweep.require("parameter").name(), ends[0], ends[1]);
    sweep.find("at").ifPresent(at -> study.probes(at.numbers()));
  }

  private void metric(Setting setting) {
    List<Criterion> metrics = setting.tables().stream().map(StudyKeys::criterion).toList();
    Criterion first = metrics.get(0);
    labels = labels.withMetric(first.label(), first.unit());
    study
        .metric(first.expression())
        .measure(first.measure())
        .furtherMetrics(metrics.subList(1, metrics.size()));
    Optional.ofNullable(first.limit()).ifPresent(study::limit);
  }

  private static Criterion criterion(Setting metric) {
    metric.allowing("expression", "measure", "limit", "label", "unit");
    Measure measure;
    try {
      measure = metric.find("measure").map(name -> Measure.of(name.name())).orElse(Measure.MAX);
    } catch (InvalidStudyException fault) {
      throw fault.file() == null
          ? metric.require("measure").fault(fault.reason(), fault.suggestion())
          : fault;
    }
    Criterion criterion =
        Criterion.of(metric.require("expression").text(), measure)
            .withLabel(words(metric, "label"), words(metric, "unit"));
    return metric.find("limit").map(limit -> criterion.withLimit(limit.number())).orElse(criterion);
  }

  /** A text on one line, as an axis has room for. */
  private static String words(Setting table, String key) {
    return table.find(key).map(text -> text.name().replaceAll("[\\s\\p{Cc}]+", " ")).orElse("");
  }

  private void uncertainty(Setting domain) {
    domain.allowing(
        "parameters",
        "radius",
        "tolerance",
        "shape",
        "scale",
        "absolute",
        "covariance",
        "correlation");
    if (domain.find("tolerance").isPresent()) {
      DrawingTolerances.read(domain, study);
      return;
    }
    List<String> names =
        domain.require("parameters").elements().stream().map(Setting::name).toList();
    study.uncertain(names.toArray(String[]::new));
    study.radii(domain.require("radius").numbers());
    domain.find("shape").ifPresent(shape -> study.shape(Shape.of(shape.name())));
    domain.find("scale").ifPresent(scale -> perParameter(scale, names, study::scale));
    domain.find("absolute").ifPresent(size -> perParameter(size, names, study::absoluteTolerance));
    domain.find("covariance").ifPresent(matrix -> study.covariance(matrix.matrix()));
    domain.find("correlation").ifPresent(matrix -> study.correlation(matrix.matrix()));
  }

  /** A table by name, or a list in the order of the uncertain parameters. */
  private static void perParameter(
      Setting setting, List<String> names, ObjDoubleConsumer<String> target) {
    if (setting.isTable()) {
      setting.entries().forEach((name, value) -> target.accept(name, value.number()));
      return;
    }
    double[] values = setting.numbers();
    if (values.length != names.size()) {
      throw setting.fault(
          "must have one number for each uncertain parameter, or be { name = number }");
    }
    for (int i = 0; i < values.length; i++) {
      target.accept(names.get(i), values[i]);
    }
  }

  private void critical(Setting critical) {
    critical.allowing("up_to").find("up_to").ifPresent(r -> study.criticalUpTo(r.number()));
  }

  private void states(String name, Setting state) {
    state.allowing("min", "max", "angle");
    state.find("min").ifPresent(min -> study.stateMin(name, min.expression()));
    state.find("max").ifPresent(max -> study.stateMax(name, max.expression()));
    state.find("angle").ifPresent(angle -> study.angle(name, angle.flag()));
  }

  private void start(Setting start) {
    start.allowing("at", "state");
    start.find("at").ifPresent(at -> study.startAt(at.number()));
    start.find("state").ifPresent(this::state);
  }

  private void state(Setting state) {
    state.entries().forEach((name, value) -> study.startState(name, value.number()));
  }

  private void accuracy(Setting accuracy) {
    accuracy.allowing("tolerance", "smoothing");
    accuracy.find("tolerance").ifPresent(tolerance -> study.tolerance(tolerance.number()));
    accuracy.find("smoothing").ifPresent(width -> study.smoothing(width.number()));
  }

  private void steady(Setting steady) {
    steady.allowing("search").find("search").ifPresent(search -> study.steadySearch(search.flag()));
  }

  private void check(Setting check) {
    check.allowing("samples", "seed");
    check.find("samples").ifPresent(samples -> study.checkSamples(samples.integer()));
    check.find("seed").ifPresent(seed -> study.checkSeed(seed.wholeNumber()));
  }
}
