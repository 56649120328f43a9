package dev.skerry.io.summary;

import static dev.skerry.io.internal.Phrases.count;
import static dev.skerry.io.internal.Phrases.joined;

import dev.skerry.Admissible;
import dev.skerry.Bifurcation;
import dev.skerry.BifurcationRange;
import dev.skerry.CriticalPoint;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.Reference;
import dev.skerry.Result;
import dev.skerry.Stability;
import dev.skerry.Steady;
import dev.skerry.SteadyMotion;
import dev.skerry.io.internal.Decimals;
import dev.skerry.io.internal.Phrases;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The few things that matter after the verdict. The tables have the rest. */
public final class Findings {
  private static final int MOST_OF_A_KIND = 3;
  private static final int MOST_RADII = 5;
  private static final int MOST_TOLERANCES = 5;

  /** Critical radii that agree to this share belong to mirror images. */
  private static final double SAME_RADIUS = 1e-6;

  private final Result result;
  private final Phrases phrases;
  private final boolean isolasSettled;
  private final List<String> lines = new ArrayList<>();

  private Findings(Result result) {
    this.result = result;
    phrases = new Phrases(result);
    isolasSettled = new WorstCases(result).isolasSettled();
  }

  /** The lines, each one or two sentences. */
  public static List<String> of(Result result) {
    if (result.study().sweep().isEmpty()) {
      return BackboneLines.of(result);
    }
    Findings findings = new Findings(result);
    List<Level> levels = result.levels();
    Optional<Level> widest = levels.stream().reduce((inner, outer) -> outer);
    findings.lines.addAll(
        named(
            result,
            result.byMetric().stream()
                .map(
                    metric ->
                        Stream.ofNullable(metric.admissible())
                            .map(new Findings(metric)::admissible)
                            .toList())
                .toList()));
    widest.ifPresent(findings::tolerances);
    findings.noStableOrbit();
    findings.reference();
    int shown = Math.min(levels.size(), MOST_RADII);
    for (int i = 0; i < shown; i++) {
      findings.level(levels.get(shown == 1 ? 0 : i * (levels.size() - 1) / (shown - 1)));
    }
    widest.ifPresent(findings::critical);
    widest.ifPresent(findings::ranges);
    findings.lines.addAll(BackboneLines.of(result));
    return findings.lines;
  }

  /** The lines of each metric in turn. One that not all of them have begins with its metric. */
  static List<String> named(Result result, List<List<String>> byMetric) {
    List<Result> metrics = result.byMetric();
    Set<String> lines = new LinkedHashSet<>();
    for (int i = 0; i < byMetric.size(); i++) {
      String name = new Phrases(metrics.get(i)).metricName();
      for (String line : byMetric.get(i)) {
        boolean shared =
            byMetric.size() == metrics.size()
                && byMetric.stream().allMatch(other -> other.contains(line));
        lines.add(shared ? line : "[" + name + "] " + line);
      }
    }
    return List.copyOf(lines);
  }

  /** The first few lines, and how many are left out. */
  static List<String> some(List<String> all, String noun) {
    if (all.size() <= MOST_OF_A_KIND) {
      return all;
    }
    List<String> some = new ArrayList<>(all.subList(0, MOST_OF_A_KIND));
    some.add("result.json lists " + count(all.size() - MOST_OF_A_KIND, "more " + noun) + ".");
    return some;
  }

  private String admissible(Admissible admissible) {
    SteadyMotion motion = admissible.motion();
    boolean escape = motion != null && motion.kind() == SteadyMotion.Kind.ESCAPE;
    String reach =
        (result.complete() ? "" : "so far, ")
            + "the limit holds up to "
            + phrases.radius(admissible.radius());
    String where =
        " at "
            + phrases.place(admissible.point().at())
            + phrases.cause(admissible.point())
            + "."
            + (motion == null || escape ? "" : " That motion is " + Phrases.noun(motion) + ".");
    String event =
        escape
            ? "the motion can escape"
            : admissible.cause() == Admissible.Cause.PEAK
                ? "the worst peak reaches it"
                : "a response appears above it";
    return "Admissible radius: "
        + switch (admissible.cause()) {
          case PEAK, JUMP -> reach + ". There " + event + where;
          case REFERENCE ->
              "none, as the reference system itself "
                  + (escape ? "can escape." : "is above the limit.");
          case NOT_REACHED -> reach + ", where the search ended.";
        };
  }

  private void tolerances(Level widest) {
    List<String> stated =
        Tolerance.within(result, widest.radius()).stream().map(Tolerance::toString).toList();
    String radius =
        result.levels().size() > 1 ? " at radius " + Phrases.brief(widest.radius()) : "";
    lines.add(
        ("Tolerances"
                + radius
                + ": "
                + joined(stated, MOST_TOLERANCES)
                + ". "
                + Tolerance.combination(result.study()))
            .strip());
  }

  private void noStableOrbit() {
    List<Steady> searches = new WorstCases(result).searches();
    List<Steady.Span> spans =
        searches.isEmpty() ? List.of() : searches.get(searches.size() - 1).noStableOrbit();
    if (spans.isEmpty()) {
      return;
    }
    Steady reference = result.reference().steady();
    String line = "No periodic orbit is stable at " + phrases.places(spans);
    if (!result.levels().isEmpty()) {
      line += " in some realisations";
      if (reference != null && !reference.noStableOrbit().isEmpty()) {
        line +=
            ", and at " + phrases.places(reference.noStableOrbit()) + " in the reference system";
      }
    }
    lines.add(line + ".");
  }

  private void reference() {
    Reference reference = result.reference();
    Point peak = reference.peak();
    if (peak == null) {
      lines.add("Reference: no periodic orbit was found in the range.");
      return;
    }
    List<String> features = new ArrayList<>();
    for (Bifurcation.Kind kind : Bifurcation.Kind.values()) {
      List<Bifurcation> found =
          reference.points().stream().filter(point -> point.kind() == kind).toList();
      long unsolved = found.stream().filter(point -> !point.solved()).count();
      if (!found.isEmpty()) {
        features.add(
            count(found.size(), Phrases.noun(kind))
                + (unsolved > 0 ? " (" + unsolved + " only roughly located)" : ""));
      }
    }
    if (features.isEmpty()) {
      features.add("no bifurcation");
    }
    boolean stable = reference.branches().stream().anyMatch(b -> b.isola() && b.hasStablePart());
    features.add(count(reference.isolas(), "isola") + (stable ? " with a stable part" : ""));
    lines.add(
        "Reference: "
            + phrases.metricName()
            + " peaks at "
            + height(peak)
            + steadyAbove(peak, reference.steady())
            + (result.complete() ? ". The response has " : ". Found so far: ")
            + joined(features)
            + ".");
  }

  private String height(Point peak) {
    return phrases.amount(peak.metric())
        + " at "
        + phrases.place(peak.at())
        + (peak.stability() == Stability.UNSTABLE ? " (an unstable orbit)" : "");
  }

  private String steadyAbove(Point peak, @Nullable Steady steady) {
    if (steady == null) {
      return "";
    }
    return steady
            .peak()
            .filter(motion -> Verdict.exceeds(WorstCases.point(motion), peak))
            .map(
                motion ->
                    (motion.kind() == SteadyMotion.Kind.REST
                            ? "; a state of rest"
                            : "; a " + motion.kind().keyword() + " motion")
                        + " reaches "
                        + phrases.amount(motion.metric()))
            .orElse("")
        + (steady.escape().isPresent() ? "; the motion can escape" : "");
  }

  private void level(Level level) {
    String start = "Within " + phrases.radius(level.radius()) + ": ";
    Point peak = level.peak();
    if (peak == null) {
      lines.add(start + "no periodic orbit was found.");
      return;
    }
    Point reference = result.reference().peak();
    String rise = "";
    if (reference != null && reference.metric() > 0 && peak.metric() > reference.metric()) {
      double ratio = peak.metric() / reference.metric();
      rise =
          ratio < 2
              ? ", up " + Phrases.percent(ratio - 1)
              : ", " + Decimals.rounded(ratio, 3) + " times the reference";
    }
    String none = isolasSettled ? "No isola." : "An isola is not ruled out.";
    lines.add(
        start
            + "worst periodic peak "
            + height(peak)
            + rise
            + steadyAbove(peak, level.steady())
            + ". "
            + (level.isola() ? "An isola can occur." : none));
  }

  /** What happens within the radius, and how far beyond it the first isola lies. */
  private void critical(Level widest) {
    List<List<CriticalPoint>> events = new ArrayList<>();
    boolean isola = widest.isola();
    for (CriticalPoint critical : result.critical()) {
      boolean concernsIsola = critical.change() != CriticalPoint.Change.RECONNECTS;
      Optional<List<CriticalPoint>> same =
          events.stream().filter(event -> mirrors(event.get(0), critical)).findFirst();
      if (same.isPresent()) {
        same.get().add(critical);
      } else if (critical.radius() <= widest.radius() || (!isola && concernsIsola)) {
        events.add(new ArrayList<>(List.of(critical)));
        isola |= concernsIsola;
      }
    }
    events.sort(Comparator.comparing(event -> !Phrases.makesIsola(event.get(0))));
    lines.addAll(
        some(events.stream().map(event -> event(event, widest)).toList(), "critical point"));
    if (!isola && isolasSettled) {
      lines.add(
          "No isola was found to appear or detach up to "
              + phrases.radius(result.study().criticalUpTo())
              + ".");
    }
  }

  private static boolean mirrors(CriticalPoint a, CriticalPoint b) {
    return a.change() == b.change()
        && Math.abs(a.radius() - b.radius()) <= SAME_RADIUS * a.radius();
  }

  private String event(List<CriticalPoint> images, Level widest) {
    CriticalPoint critical = images.get(0);
    String remark =
        switch (critical.change()) {
          case APPEARS, DETACHES ->
              critical.stableIsola()
                  ? " It has a stable part."
                  : " No stable part was found on it.";
          case MERGES, VANISHES -> " Realisations nearer to the reference keep theirs.";
          case RECONNECTS -> "";
        };
    return Phrases.change(critical)
        + (critical.radius() > widest.radius() ? " further out, at " : " at ")
        + phrases.radius(critical.radius())
        + Phrases.copies(images.stream().mapToInt(CriticalPoint::copies).sum())
        + phrases.cause(critical.point())
        + ", at "
        + phrases.place(critical.point().at())
        + "."
        + remark;
  }

  /** Where the response can jump or start to oscillate. */
  private void ranges(Level widest) {
    for (Bifurcation.Kind kind : List.of(Bifurcation.Kind.HOPF, Bifurcation.Kind.FOLD)) {
      List<String> ranges =
          widest.bifurcations().stream()
              .filter(range -> range.kind() == kind)
              .map(this::range)
              .distinct()
              .toList();
      if (!ranges.isEmpty()) {
        lines.add(
            (kind == Bifurcation.Kind.FOLD ? "Jumps (folds)" : "Hopf points")
                + " can lie at "
                + joined(ranges, MOST_OF_A_KIND)
                + ".");
      }
    }
  }

  private String range(BifurcationRange range) {
    return phrases.places(List.of(Steady.Span.of(range.from().at(), range.to().at())))
        + (range.solved() ? "" : " or further (not followed to the end)")
        + (range.at() == null ? " (not in the reference system)" : "")
        + Phrases.copies(range.copies());
  }
}
