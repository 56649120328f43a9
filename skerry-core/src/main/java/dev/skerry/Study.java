package dev.skerry;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A model, a sweep, a metric and tolerances: everything that a study file says. Immutable.
 *
 * <pre>{@code
 * Study study = Study.builder()
 *     .equations("q'' + c*q' + q + q^3 = F*cos(w*t)")
 *     .frequency("w")
 *     .parameter("c", 0.1)
 *     .parameter("F", 0.2)
 *     .sweep("w", 0.5, 2.0)
 *     .metric("q")
 *     .uncertain("c", "F")
 *     .radii(0.1)
 *     .build();
 * }</pre>
 */
public final class Study {
  private final String title;
  private final @Nullable String equations;
  private final @Nullable Path xpp;
  private final @Nullable Structure structure;
  private final @Nullable String frequency;
  private final int periods;
  private final boolean doublings;
  private final Method method;
  private final Map<String, String> parameters;
  private final String sweep;
  private final double from;
  private final double to;
  private final List<Double> probes;
  private final String metric;
  private final Measure measure;
  private final @Nullable Double limit;
  private final List<Criterion> furtherMetrics;
  private final List<String> uncertain;
  private final List<Double> radii;
  private final Shape shape;
  private final Map<String, Double> scales;
  private final Map<String, Double> absoluteTolerances;
  private final List<List<Double>> covariance;
  private final List<List<Double>> correlation;
  private final @Nullable Double criticalUpTo;
  private final @Nullable Double startAt;
  private final Map<String, Double> startState;
  private final Map<String, String> stateMinima;
  private final Map<String, String> stateMaxima;
  private final Map<String, Boolean> angles;
  private final @Nullable Double tolerance;
  private final @Nullable Double smoothing;
  private final @Nullable Integer checkSamples;
  private final long checkSeed;
  private final boolean steadySearch;
  private final Labels labels;
  private final @Nullable BackboneRequest backbones;
  private final boolean free;
  private final Map<String, Band> vary;
  private final boolean noIsola;
  private final @Nullable Double deviation;

  private Study(Builder builder) {
    title = builder.title;
    equations = builder.equations;
    xpp = builder.xpp;
    structure = builder.structure;
    frequency = builder.frequency;
    periods = builder.periods;
    doublings = builder.doublings;
    method = builder.method;
    parameters = frozen(builder.parameters);
    sweep = builder.sweep;
    from = builder.from;
    to = builder.to;
    probes = builder.probes;
    metric = builder.metric;
    measure = builder.measure;
    limit = builder.limit;
    furtherMetrics = builder.furtherMetrics;
    uncertain = builder.uncertain;
    radii = builder.radii;
    shape = builder.shape;
    scales = frozen(builder.scales);
    absoluteTolerances = frozen(builder.absoluteTolerances);
    covariance = builder.covariance;
    correlation = builder.correlation;
    criticalUpTo = builder.criticalUpTo;
    startAt = builder.startAt;
    startState = frozen(builder.startState);
    stateMinima = frozen(builder.stateMinima);
    stateMaxima = frozen(builder.stateMaxima);
    angles = frozen(builder.angles);
    tolerance = builder.tolerance;
    smoothing = builder.smoothing;
    checkSamples = builder.checkSamples;
    checkSeed = builder.checkSeed;
    steadySearch = builder.steadySearch;
    labels = builder.labels;
    backbones = builder.backbones;
    free = builder.free;
    vary = frozen(builder.vary);
    noIsola = builder.noIsola;
    deviation = builder.deviation;
  }

  /** An empty builder. */
  public static Builder builder() {
    return new Builder();
  }

  /** A builder that starts from this study. */
  public Builder toBuilder() {
    Builder builder = new Builder();
    builder.title = title;
    builder.equations = equations;
    builder.xpp = xpp;
    builder.structure = structure;
    builder.frequency = frequency;
    builder.periods = periods;
    builder.doublings = doublings;
    builder.method = method;
    builder.parameters.putAll(parameters);
    builder.sweep = sweep;
    builder.from = from;
    builder.to = to;
    builder.probes = probes;
    builder.metric = metric;
    builder.measure = measure;
    builder.limit = limit;
    builder.furtherMetrics = furtherMetrics;
    builder.uncertain = uncertain;
    builder.radii = radii;
    builder.shape = shape;
    builder.scales.putAll(scales);
    builder.absoluteTolerances.putAll(absoluteTolerances);
    builder.covariance = covariance;
    builder.correlation = correlation;
    builder.criticalUpTo = criticalUpTo;
    builder.startAt = startAt;
    builder.startState.putAll(startState);
    builder.stateMinima.putAll(stateMinima);
    builder.stateMaxima.putAll(stateMaxima);
    builder.angles.putAll(angles);
    builder.tolerance = tolerance;
    builder.smoothing = smoothing;
    builder.checkSamples = checkSamples;
    builder.checkSeed = checkSeed;
    builder.steadySearch = steadySearch;
    builder.labels = labels;
    builder.backbones = backbones;
    builder.free = free;
    builder.vary.putAll(vary);
    builder.noIsola = noIsola;
    builder.deviation = deviation;
    return builder;
  }

  /**
   * This study with another reference value for one parameter.
   *
   * @throws InvalidStudyException if the parameter is unknown, or is the swept one
   */
  public Study with(String name, double value) {
    StudyRules.requireSettable(this, name);
    return toBuilder().parameter(name, value).build();
  }

  /** This study with one parameter derived from others; see {@link #with(String, double)}. */
  public Study with(String name, String expression) {
    StudyRules.requireSettable(this, name);
    return toBuilder().parameter(name, expression).build();
  }

  /** This study with nothing uncertain: only its reference curve is computed. */
  public Study withoutUncertainty() {
    Builder builder = toBuilder().uncertain().radii().shape(Shape.BALL);
    builder.scales.clear();
    builder.absoluteTolerances.clear();
    builder.covariance = List.of();
    builder.correlation = List.of();
    builder.criticalUpTo = null;
    builder.noIsola = false;
    builder.deviation = null;
    return builder.build();
  }

  /** A study for each metric alone. */
  List<Study> byMetric() {
    List<Study> studies = new ArrayList<>(List.of(toBuilder().furtherMetrics(List.of()).build()));
    for (Criterion further : furtherMetrics) {
      Builder builder =
          studies.get(0).toBuilder().metric(further.expression()).measure(further.measure());
      builder.limit = further.limit();
      studies.add(builder.labels(labels.withMetric(further.label(), further.unit())).build());
    }
    return studies;
  }

  /** This study without its forcing, and with a swept parameter held at a value. */
  Study free(String parameter, double value) {
    Builder builder = toBuilder().sweep(parameter, value, value).periods(1);
    builder.frequency = null;
    builder.free = true;
    return builder.build();
  }

  boolean isFree() {
    return free;
  }

  /** The backbones that are asked for. */
  public Optional<BackboneRequest> backbones() {
    return Optional.ofNullable(backbones);
  }

  /** The title; empty if there is none. */
  public String title() {
    return title;
  }

  /** The equations, one a line. */
  public @Nullable String equations() {
    return equations;
  }

  /** The XPPAUT file that stands in place of the equations. */
  public @Nullable Path xpp() {
    return xpp;
  }

  /** The structural model that stands in place of the equations. */
  public @Nullable Structure structure() {
    return structure;
  }

  /** The forcing's angular frequency; null if the system is self-excited. */
  public @Nullable String frequency() {
    return frequency;
  }

  /** The number of forcing periods in one response period. */
  public int periods() {
    return periods;
  }

  /** Whether the branches born at period doublings are followed. */
  public boolean doublings() {
    return doublings;
  }

  /** The discretisation. */
  public Method method() {
    return method;
  }

  /** The reference values as expressions, in the order given. */
  public Map<String, String> parameters() {
    return parameters;
  }

  /** The name of the swept parameter. */
  public String sweep() {
    return sweep;
  }

  /** The lower end of the swept range. */
  public double from() {
    return from;
  }

  /** The upper end of the swept range. */
  public double to() {
    return to;
  }

  /** The values of the swept parameter at which results are solved exactly. */
  public List<Double> probes() {
    return probes;
  }

  /** The metric's expression. */
  public String metric() {
    return metric;
  }

  /** What is taken of the metric's expression over a period. */
  public Measure measure() {
    return measure;
  }

  /** The largest value of the metric that the design allows. */
  public @Nullable Double limit() {
    return limit;
  }

  /** The metrics after the first. */
  public List<Criterion> furtherMetrics() {
    return furtherMetrics;
  }

  /** The uncertain parameters, in the order of ε. */
  public List<String> uncertain() {
    return uncertain;
  }

  /** The radii of the uncertainty domain, rising. */
  public List<Double> radii() {
    return radii;
  }

  /** How far each ε reaches at radius 1; 1 for a parameter that is absent. */
  public Map<String, Double> scales() {
    return scales;
  }

  /** The parameters that deviate as p = p0 + tolerance ε, with their tolerances. */
  public Map<String, Double> absoluteTolerances() {
    return absoluteTolerances;
  }

  /** The covariance of the uncertain parameters in their own units; empty if none is given. */
  public List<List<Double>> covariance() {
    return covariance;
  }

  /** The correlation matrix of the uncertain parameters; empty if none is given. */
  public List<List<Double>> correlation() {
    return correlation;
  }

  /** The value of the swept parameter that the start hint belongs to. */
  public @Nullable Double startAt() {
    return startAt;
  }

  /** A state near an orbit, by name; empty if there is no hint. */
  public Map<String, Double> startState() {
    return startState;
  }

  /** The least values at which the model holds, by state, as expressions of the parameters. */
  public Map<String, String> stateMinima() {
    return stateMinima;
  }

  /** The greatest values at which the model holds, by state, as expressions of the parameters. */
  public Map<String, String> stateMaxima() {
    return stateMaxima;
  }

  /** Whether a state is an angle, for those of which the equations are not left to tell. */
  public Map<String, Boolean> angles() {
    return angles;
  }

  /** The relative error in the metric that the discretisation is held to. */
  public double tolerance() {
    return toleranceOr(1e-6);
  }

  double toleranceOr(double otherwise) {
    return tolerance == null ? otherwise : tolerance;
  }

  /** The width of a smoothed kink over the range of its argument; null for the default. */
  public @Nullable Double smoothing() {
    return smoothing;
  }

  /** The size of the self-check; 0 for none, null for the default. */
  public @Nullable Integer checkSamples() {
    return checkSamples;
  }

  /** The seed of the self-check. */
  public long checkSeed() {
    return checkSeed;
  }

  /** Whether steady motions of every kind are searched for, besides periodic orbits. */
  public boolean steadySearch() {
    return steadySearch;
  }

  /** What the swept parameter and the metric are called, and their units. */
  public Labels labels() {
    return labels;
  }

  /** The reference values that {@link Skerry#optimise} may change, with their bounds. */
  public Map<String, Band> vary() {
    return vary;
  }

  /** Whether the optimum must have no isola within the largest radius. */
  public boolean noIsola() {
    return noIsola;
  }

  /** The radius that is one standard deviation; null if no probability is asked for. */
  public @Nullable Double deviation() {
    return deviation;
  }

  /** The shape of the domain. A ball with scales or a matrix is an ellipsoid. */
  public Shape shape() {
    boolean stretched = !scales.isEmpty() || !covariance.isEmpty() || !correlation.isEmpty();
    return shape == Shape.BALL && stretched ? Shape.ELLIPSOID : shape;
  }

  /**
   * How far out critical radii are listed: by default twice the largest radius, and five standard
   * deviations at least.
   */
  public double criticalUpTo() {
    if (criticalUpTo != null) {
      return criticalUpTo;
    }
    return radii.isEmpty()
        ? 0
        : Math.max(2 * radii.get(radii.size() - 1), deviation == null ? 0 : 5 * deviation);
  }

  private static <V> Map<String, V> frozen(Map<String, V> map) {
    return Collections.unmodifiableMap(new LinkedHashMap<>(map));
  }

  /** Collects a study. A model, a sweep and a metric are required. */
  public static final class Builder {
    private String title = "";
    private @Nullable String equations;
    private @Nullable Path xpp;
    private @Nullable Structure structure;
    private @Nullable String frequency;
    private int periods = 1;
    private boolean doublings;
    private Method method = Method.AUTO;
    private final Map<String, String> parameters = new LinkedHashMap<>();
    private String sweep = "";
    private double from;
    private double to;
    private List<Double> probes = List.of();
    private String metric = "";
    private Measure measure = Measure.MAX;
    private @Nullable Double limit;
    private List<Criterion> furtherMetrics = List.of();
    private List<String> uncertain = List.of();
    private List<Double> radii = List.of();
    private Shape shape = Shape.BALL;
    private final Map<String, Double> scales = new LinkedHashMap<>();
    private final Map<String, Double> absoluteTolerances = new LinkedHashMap<>();
    private List<List<Double>> covariance = List.of();
    private List<List<Double>> correlation = List.of();
    private @Nullable Double criticalUpTo;
    private @Nullable Double startAt;
    private final Map<String, Double> startState = new LinkedHashMap<>();
    private final Map<String, String> stateMinima = new LinkedHashMap<>();
    private final Map<String, String> stateMaxima = new LinkedHashMap<>();
    private final Map<String, Boolean> angles = new LinkedHashMap<>();
    private @Nullable Double tolerance;
    private @Nullable Double smoothing;
    private @Nullable Integer checkSamples;
    private long checkSeed = 1;
    private boolean steadySearch = true;
    private Labels labels = Labels.NONE;
    private @Nullable BackboneRequest backbones;
    private boolean free;
    private final Map<String, Band> vary = new LinkedHashMap<>();
    private boolean noIsola;
    private @Nullable Double deviation;

    private Builder() {}

    /** Asks for backbones; a sweep is then optional. */
    public Builder backbones(BackboneRequest request) {
      backbones = request;
      return this;
    }

    /** Names the study. */
    public Builder title(String title) {
      this.title = title;
      return this;
    }

    /** Sets the model: one equation a line, as written on paper. */
    public Builder equations(String equations) {
      this.equations = equations;
      return this;
    }

    /** Puts equations in place of an XPPAUT file, and drops the names that were spelled for it. */
    Builder translated(String translation) {
      xpp = null;
      parameters.clear();
      startState.clear();
      stateMinima.clear();
      stateMaxima.clear();
      angles.clear();
      return equations(translation);
    }

    /** Takes the model, and default parameters and start, from an XPPAUT file. */
    public Builder xpp(Path file) {
      xpp = file;
      return this;
    }

    /** Sets the model: matrices, and the forces on their coordinates. */
    public Builder structure(Structure structure) {
      this.structure = structure;
      return this;
    }

    /** Sets the forcing's angular frequency. Without one the system is self-excited. */
    public Builder frequency(String expression) {
      frequency = expression;
      return this;
    }

    /** Sets the number of forcing periods in one response period. */
    public Builder periods(int periods) {
      this.periods = periods;
      return this;
    }

    /** Also follows the branches born at period doublings. */
    public Builder doublings(boolean follow) {
      doublings = follow;
      return this;
    }

    /** Chooses the discretisation. */
    public Builder method(Method method) {
      this.method = method;
      return this;
    }

    /** Sets a parameter's reference value. */
    public Builder parameter(String name, double value) {
      StudyRules.requireFinite("parameters." + name, value);
      parameters.put(name, Double.toString(value));
      return this;
    }

    /** Derives a parameter from others. */
    public Builder parameter(String name, String expression) {
      parameters.put(name, expression);
      return this;
    }

    /** Sweeps a parameter between two values, given in either order. */
    public Builder sweep(String parameter, double from, double to) {
      sweep = parameter;
      this.from = Math.min(from, to);
      this.to = Math.max(from, to);
      return this;
    }

    /** Solves the results exactly at these values of the swept parameter. */
    public Builder probes(double... at) {
      probes = Arrays.stream(at).boxed().distinct().toList();
      return this;
    }

    /** Sets the metric: a scalar of states, their derivatives and parameters. */
    public Builder metric(String expression) {
      metric = expression;
      return this;
    }

    /** Chooses what is taken of the metric's expression over a period. */
    public Builder measure(Measure measure) {
      this.measure = measure;
      return this;
    }

    /** Names the swept parameter and the metric, and their units, for the axes. */
    public Builder labels(Labels labels) {
      this.labels = labels;
      return this;
    }

    /** Sets the largest value of the metric that the design allows. */
    public Builder limit(double limit) {
      this.limit = limit;
      return this;
    }

    /** Judges the design by these metrics too. */
    public Builder furtherMetrics(List<Criterion> metrics) {
      furtherMetrics = List.copyOf(metrics);
      return this;
    }

    /** Names the uncertain parameters, which deviate as p = p0 (1 + ε). */
    public Builder uncertain(String... names) {
      uncertain = List.of(names);
      return this;
    }

    /** Sets the radii of the uncertainty domain, in any order. */
    public Builder radii(double... radii) {
      this.radii = Arrays.stream(radii).sorted().boxed().distinct().toList();
      return this;
    }

    /** Chooses the shape of the uncertainty domain. */
    public Builder shape(Shape shape) {
      this.shape = shape;
      return this;
    }

    /** Lets one parameter's ε reach this multiple of the radius. */
    public Builder scale(String name, double scale) {
      scales.put(name, scale);
      return this;
    }

    /** Lets one parameter deviate as p = p0 + tolerance ε, as one that is zero must. */
    public Builder absoluteTolerance(String name, double tolerance) {
      absoluteTolerances.put(name, tolerance);
      return this;
    }

    /** Sets the parameters' covariance in their own units; a radius counts standard deviations. */
    public Builder covariance(double[][] matrix) {
      covariance = rows(matrix);
      return this;
    }

    /** Correlates the parameters; their scales are then the standard deviations of ε. */
    public Builder correlation(double[][] matrix) {
      correlation = rows(matrix);
      return this;
    }

    /** Sets how far out critical radii are listed. */
    public Builder criticalUpTo(double radius) {
      criticalUpTo = radius;
      return this;
    }

    /** Hints at a value of the swept parameter that has an orbit. */
    public Builder startAt(double at) {
      startAt = at;
      return this;
    }

    /** Hints at the value of one state, such as {@code q} or {@code q'}, near an orbit. */
    public Builder startState(String name, double value) {
      startState.put(name, value);
      return this;
    }

    /** Keeps a state, or a shorthand of states, at or above an expression of the parameters. */
    public Builder stateMin(String name, String expression) {
      stateMinima.put(name, expression);
      return this;
    }

    /** Keeps a state, or a shorthand of states, at or below an expression of the parameters. */
    public Builder stateMax(String name, String expression) {
      stateMaxima.put(name, expression);
      return this;
    }

    /** Says whether a state is an angle: whether values a whole turn apart are the same. */
    public Builder angle(String name, boolean isAngle) {
      angles.put(name, isAngle);
      return this;
    }

    /** Sets the relative error in the metric that the discretisation is held to. */
    public Builder tolerance(double tolerance) {
      this.tolerance = tolerance;
      return this;
    }

    /** Sets the width of smoothed kinks, relative to the range of their arguments. */
    public Builder smoothing(double width) {
      smoothing = width;
      return this;
    }

    /** Sets the size of the self-check; 0 turns it off. */
    public Builder checkSamples(int samples) {
      checkSamples = samples;
      return this;
    }

    /** Seeds the self-check. */
    public Builder checkSeed(long seed) {
      checkSeed = seed;
      return this;
    }

    /** With false, only periodic orbits are computed, and a limit is judged by them alone. */
    public Builder steadySearch(boolean search) {
      steadySearch = search;
      return this;
    }

    /** Lets {@link Skerry#optimise} change a reference value between two bounds. */
    public Builder vary(String name, double lower, double upper) {
      vary.put(name, new Band(lower, upper));
      return this;
    }

    /** With true, the optimum must have no isola within the largest radius. */
    public Builder noIsola(boolean forbid) {
      noIsola = forbid;
      return this;
    }

    /**
     * Asks for probabilities: the deviations are normal, and this radius is one standard deviation.
     */
    public Builder deviation(double radius) {
      deviation = radius;
      return this;
    }

    Builder withoutDesign() {
      vary.clear();
      noIsola = false;
      deviation = null;
      return this;
    }

    /**
     * Checks the settings. The equations are checked when the study is run.
     *
     * @throws InvalidStudyException if a setting is missing, out of range or contradicts another
     */
    public Study build() {
      Study study = new Study(this);
      StudyRules.check(study);
      DesignRules.check(study);
      return study;
    }

    private static List<List<Double>> rows(double[][] matrix) {
      return Arrays.stream(matrix).map(row -> Arrays.stream(row).boxed().toList()).toList();
    }
  }
}
