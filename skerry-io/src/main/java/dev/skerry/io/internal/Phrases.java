package dev.skerry.io.internal;

import dev.skerry.Bifurcation;
import dev.skerry.CriticalPoint;
import dev.skerry.Description;
import dev.skerry.Point;
import dev.skerry.Realisation;
import dev.skerry.Result;
import dev.skerry.Stability;
import dev.skerry.Steady;
import dev.skerry.SteadyMotion;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The numbers, names and phrases that the summary, the page and the figures are made of. */
public final class Phrases {
  private static final int DIGITS = 4;
  private static final int MOST_DIGITS = 12;
  private static final int MOST_NAMED = 4;
  private static final double NEGLIGIBLE_SHARE = 1e-4;

  private final Description study;
  private final boolean statesTolerances;

  public Phrases(Result result) {
    study = result.study();
    statesTolerances =
        study.shape().equals("box")
            && result.levels().stream().anyMatch(level -> level.radius() == 1);
  }

  public static String number(double value) {
    return Decimals.rounded(value, 6);
  }

  /** A number for a sentence. */
  public static String brief(double value) {
    return Decimals.rounded(value, DIGITS);
  }

  /** The same, with more digits if it takes them to tell the number from another. */
  public static String briefBeside(double value, double other) {
    return resolving(value, Math.abs(value - other));
  }

  private static String resolving(double value, double step) {
    double needed = step > 0 ? Math.ceil(Math.log10(Math.abs(value) / step)) + 1 : 0;
    return Decimals.rounded(value, (int) Math.max(DIGITS, Math.min(MOST_DIGITS, needed)));
  }

  /** A number for a plot or a page, with a true minus sign. */
  public static String typeset(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "–" : value > 0 ? "∞" : "−∞";
    }
    return Decimals.rounded(value, digits).replace('-', '−');
  }

  public static String typeset(double value) {
    return typeset(value, 6);
  }

  public static String percent(double fraction) {
    double percent = 100 * Math.abs(fraction);
    return (percent < 0.095
            ? Decimals.rounded(percent, 1)
            : Decimals.rounded(Math.rint(10 * percent) / 10, 6))
        + " %";
  }

  public static String count(long count, String noun) {
    return (count == 0 ? "no" : Long.toString(count)) + " " + noun + (count > 1 ? "s" : "");
  }

  /** "a", "a and b", "a, b and c". */
  public static String joined(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** The same in so many parts at most, of which the last may be "3 more". */
  public static String joined(List<String> items, int most) {
    if (items.size() <= most) {
      return joined(items);
    }
    return String.join(", ", items.subList(0, most - 1))
        + " and "
        + (items.size() - most + 1)
        + " more";
  }

  /** With a capital and a full stop. */
  public static String sentence(String text) {
    String words = text.strip();
    if (words.isEmpty()) {
      return words;
    }
    // A first word such as "c1" or "w" is the user's name for something, and keeps its case.
    boolean plain = words.matches("(?s)(a|[a-z]{2,}) (?!=).*");
    String start = plain ? words.substring(0, 1).toUpperCase(Locale.ROOT) : words.substring(0, 1);
    return start + words.substring(1) + (words.endsWith(".") || words.endsWith("?") ? "" : ".");
  }

  public static String noun(Bifurcation.Kind kind) {
    return switch (kind) {
      case FOLD -> "fold";
      case PERIOD_DOUBLING -> "period doubling";
      case TORUS -> "torus point";
      case BRANCH -> "branch point";
      case HOPF -> "Hopf point";
    };
  }

  /** What a motion is, to follow "is". */
  public static String noun(SteadyMotion motion) {
    return switch (motion.kind()) {
      case PERIODIC -> noun(Stability.STABLE);
      case SUBHARMONIC ->
          "a subharmonic"
              + (motion.laps() > 1 ? " that repeats every " + motion.laps() + " periods" : "");
      case QUASI_PERIODIC -> "beating (quasi-periodic)";
      case CHAOTIC -> "chaotic";
      case REST -> "rest in a stable equilibrium";
      case ESCAPE -> "an escape";
    };
  }

  public static String noun(Stability orbit) {
    return switch (orbit) {
      case STABLE -> "a stable periodic orbit";
      case UNSTABLE -> "an unstable periodic orbit";
      case UNKNOWN -> "a periodic orbit of unconfirmed stability";
    };
  }

  /** " (twice, by symmetry)", or nothing for one copy. */
  public static String copies(int copies) {
    return copies < 2 ? "" : " (" + (copies == 2 ? "twice" : copies + " times") + ", by symmetry)";
  }

  /** Whether realisations beyond a critical point have an isola that those before it lack. */
  public static boolean makesIsola(CriticalPoint critical) {
    return critical.change() == CriticalPoint.Change.DETACHES
        || critical.change() == CriticalPoint.Change.APPEARS;
  }

  /**
   * What happens at a critical point. A loss concerns one realisation: the others stay possible.
   */
  public static String change(CriticalPoint critical) {
    return switch (critical.change()) {
      case DETACHES -> "An isola detaches";
      case APPEARS -> "An isola appears";
      case MERGES -> "One realisation's isola joins another branch";
      case VANISHES -> "One realisation's isola shrinks to a point";
      case RECONNECTS -> "Two branches reconnect";
    };
  }

  /** The same as a heading. */
  public String event(CriticalPoint critical) {
    return change(critical) + " at " + radius(critical.radius()) + copies(critical.copies());
  }

  /** The radius of a realisation on the ray through a critical point, in any shape of domain. */
  public String radius(Realisation realisation, CriticalPoint critical) {
    double length = length(realisation.epsilon());
    double criticalLength = length(critical.point().epsilon());
    return radius(criticalLength == 0 ? length : critical.radius() * length / criticalLength);
  }

  /** "radius 0.1"; if the study states its tolerances directly, a multiple of them. */
  public String radius(double radius) {
    if (!statesTolerances) {
      return "radius " + brief(radius);
    }
    return radius == 1 ? "the tolerances" : brief(radius) + " times the tolerances";
  }

  private static double length(Map<String, Double> epsilon) {
    return epsilon.values().stream().reduce(0.0, Math::hypot);
  }

  /** The study's title, or what is plotted if it has none. */
  public String title() {
    String across = study.sweep().isEmpty() ? "frequency" : sweepName();
    return study.title().isBlank() ? metricName() + " against " + across : study.title();
  }

  /** "max(q2)". */
  public String metric() {
    String expression = study.metric().strip();
    if (expression.equals("period") || study.measure().equals("period")) {
      return "period";
    }
    return study.measure().equals("abs")
        ? "max|" + expression + "|"
        : study.measure() + "(" + expression + ")";
  }

  /** The metric's label, or else its formula. */
  public String metricName() {
    return study.labels().metric().isEmpty() ? metric() : study.labels().metric();
  }

  public String sweepName() {
    return study.labels().sweep().isEmpty() ? study.sweep() : study.labels().sweep();
  }

  public String metricAxis() {
    return axis(metricName(), study.labels().metricUnit());
  }

  public String sweepAxis() {
    return axis(sweepName(), study.labels().sweepUnit());
  }

  /** What a time history shows, in the metric's unit if that is a measure of it. */
  public String signalAxis() {
    String signal = study.signal().strip();
    return signal.equals(study.metric().strip())
        ? axis(signal, study.labels().metricUnit())
        : signal;
  }

  /** "Displacement (mm)". */
  public static String axis(String name, String unit) {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }

  private static String withUnit(String number, String unit) {
    return unit.isEmpty() ? number : number + " " + unit;
  }

  /** A value of the metric, with enough digits to tell on which side of the limit it lies. */
  public String amount(double metric) {
    Double limit = study.limit();
    return withUnit(
        limit == null ? brief(metric) : briefBeside(metric, limit), study.labels().metricUnit());
  }

  /** The limit as it was typed. */
  public String limit(double limit) {
    return withUnit(Decimals.rounded(limit, MOST_DIGITS), study.labels().metricUnit());
  }

  /** "w = 1.151". */
  public String place(double at) {
    return study.sweep() + " = " + withUnit(swept(at), study.labels().sweepUnit());
  }

  /** "w = 1.2 to 1.4 and 1.6 to 1.7". */
  public String places(List<Steady.Span> spans) {
    if (spans.size() > MOST_NAMED) {
      double from = spans.stream().mapToDouble(Steady.Span::from).min().orElseThrow();
      double to = spans.stream().mapToDouble(Steady.Span::to).max().orElseThrow();
      return spans.size() + " intervals within " + places(List.of(Steady.Span.of(from, to)));
    }
    List<String> parts =
        spans.stream()
            .map(
                span ->
                    Stream.of(span.from(), span.to())
                        .map(this::swept)
                        .distinct()
                        .collect(Collectors.joining(" to ")))
            .map(part -> withUnit(part, study.labels().sweepUnit()))
            .toList();
    return study.sweep() + " = " + joined(parts);
  }

  /** A narrow range takes more digits; what only rounding keeps from zero is zero. */
  private String swept(double at) {
    double span = study.to() - study.from();
    return resolving(Math.abs(at) < 1e-9 * Math.abs(span) ? 0 : at, span / 50);
  }

  /** ", with F1 = 0.1858 (7.1 % low) and c1 = 0.01511 (0.7 % high)": the largest shares first. */
  public String cause(Point point) {
    List<String> parts = deviations(point);
    return parts.isEmpty() ? "" : ", with " + joined(parts, MOST_NAMED);
  }

  /** The same parameters, one by one and all of them. */
  public List<String> deviations(Point point) {
    return study.shares(point).entrySet().stream()
        .filter(share -> share.getValue() > NEGLIGIBLE_SHARE)
        .sorted(Comparator.comparingDouble(share -> -Math.rint(1e6 * share.getValue())))
        .map(share -> deviation(point, share.getKey()))
        .toList();
  }

  private String deviation(Point point, String name) {
    double reference = study.parameters().getOrDefault(name, 0.0);
    double value = point.parameters().getOrDefault(name, Double.NaN);
    String physical = name + " = " + briefBeside(value, reference);
    if (reference == 0 || Double.isNaN(value)) {
      return physical;
    }
    double change = value / reference - 1;
    String side =
        reference > 0
            ? (change < 0 ? "low" : "high")
            : (change < 0 ? "smaller in size" : "larger in size");
    return physical + " (" + percent(change) + " " + side + ")";
  }
}
