package dev.skerry.report.page;

import static dev.skerry.io.internal.Phrases.typeset;

import dev.skerry.Band;
import dev.skerry.Bifurcation;
import dev.skerry.BifurcationRange;
import dev.skerry.Gap;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.Reference;
import dev.skerry.Result;
import dev.skerry.Slice;
import dev.skerry.Steady;
import dev.skerry.io.internal.Names;
import dev.skerry.io.internal.Phase;
import dev.skerry.io.internal.Phrases;
import dev.skerry.io.summary.WorstCases;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The numbers behind the answer, in full where the answer gives only the first few. */
final class NumberTables {
  private static final String NONE = "–";
  private static final int MOST_CAUSES = 4;

  private NumberTables() {}

  static String of(Result result) {
    Html html = new Html();
    gaps(result, html);
    if (result.study().sweep().isEmpty()) {
      return html.toString();
    }
    steady(result, html);
    peaks(result, html);
    bifurcations(result, html);
    probes(result, html);
    return html.toString();
  }

  private static void gaps(Result result, Html html) {
    List<List<String>> rows = new ArrayList<>();
    for (Gap gap : result.gaps()) {
      Double radius = gap.radius();
      Point point = gap.point();
      rows.add(
          List.of(
              gap.what(),
              radius == null ? NONE : typeset(radius),
              point == null ? NONE : typeset(point.at()),
              gap.reason(),
              gap.advice()));
    }
    List<String> columns =
        List.of("What", "Radius", new Phrases(result).sweepAxis(), "Why", "What to try");
    html.table("Not computed", columns, rows);
  }

  private static void steady(Result result, Html html) {
    List<List<String>> rows = new ArrayList<>();
    addSteady("reference", result.reference().steady(), result, rows);
    result
        .levels()
        .forEach(level -> addSteady(typeset(level.radius()), level.steady(), result, rows));
    Phrases phrases = new Phrases(result);
    html.table(
        "Worst steady motions",
        List.of(
            "Radius",
            phrases.metricAxis(),
            phrases.sweepAxis(),
            "Motion",
            "With",
            "No stable orbit",
            "Escape",
            "Starts"),
        rows);
  }

  private static void addSteady(
      String radius, @Nullable Steady steady, Result result, List<List<String>> rows) {
    if (steady == null) {
      return;
    }
    List<String> row = new ArrayList<>(List.of(radius));
    row.addAll(
        steady
            .peak()
            .map(
                peak ->
                    List.of(
                        typeset(peak.metric(), peak.laps() > 0 ? 6 : 4),
                        typeset(peak.at()),
                        peak.kind().keyword(),
                        cause(WorstCases.point(peak), result)))
            .orElse(Collections.nCopies(4, NONE)));
    for (List<Steady.Span> spans : List.of(steady.noStableOrbit(), steady.escapes())) {
      row.add(lines(spans.stream().map(span -> interval(span.from(), span.to())).toList()));
    }
    row.add(Integer.toString(steady.starts()));
    rows.add(row);
  }

  private static String cause(Point point, Result result) {
    List<String> deviations = new Phrases(result).deviations(point);
    return lines(deviations.subList(0, Math.min(MOST_CAUSES, deviations.size())))
        + (deviations.size() > MOST_CAUSES ? "\n…" : "");
  }

  private static String lines(List<String> lines) {
    return lines.isEmpty() ? NONE : String.join("\n", lines).replace(' ', '\u00a0');
  }

  private static void peaks(Result result, Html html) {
    List<List<String>> rows = new ArrayList<>();
    Reference reference = result.reference();
    rows.add(peak("reference", reference.peak(), reference.isolas() > 0, result));
    for (Level level : result.levels()) {
      rows.add(peak(typeset(level.radius()), level.peak(), level.isola(), result));
    }
    String metric = new Phrases(result).metricAxis();
    html.table(
        "Periodic peaks",
        List.of("Radius", metric, new Phrases(result).sweepAxis(), "Orbit", "With", "Isola"),
        rows);
  }

  private static List<String> peak(
      String radius, @Nullable Point peak, boolean isola, Result result) {
    String verdict =
        isola ? "yes" : new WorstCases(result).isolasSettled() ? "no" : "not ruled out";
    return peak == null
        ? List.of(radius, NONE, NONE, NONE, NONE, verdict)
        : List.of(
            radius,
            typeset(peak.metric()),
            typeset(peak.at()),
            orbit(peak, result),
            cause(peak, result),
            verdict);
  }

  private static void bifurcations(Result result, Html html) {
    List<String> columns =
        new ArrayList<>(
            List.of("Kind", new Phrases(result).sweepAxis(), new Phrases(result).metricAxis()));
    for (Level level : result.levels()) {
      columns.add("Within " + new Phrases(result).radius(level.radius()));
    }
    List<List<String>> rows = new ArrayList<>();
    for (Bifurcation found : result.reference().points()) {
      Point point = found.point();
      List<String> row =
          new ArrayList<>(
              List.of(
                  Phrases.noun(found.kind()) + (found.solved() ? "" : " (only roughly located)"),
                  typeset(point.at()),
                  typeset(point.metric())));
      for (Level level : result.levels()) {
        row.add(movement(found, level));
      }
      rows.add(row);
    }
    for (int i = 0; i < result.levels().size(); i++) {
      for (BifurcationRange range : result.levels().get(i).bifurcations()) {
        Double at = range.at();
        if (at == null || at < result.study().from() || at > result.study().to()) {
          List<String> row = new ArrayList<>(Collections.nCopies(columns.size(), NONE));
          row.set(0, Phrases.noun(range.kind()) + " (not on the reference curve)");
          row.set(3 + i, range(range));
          rows.add(row);
        }
      }
    }
    html.table("Bifurcations, and how far they move", columns, rows);
  }

  private static String movement(Bifurcation found, Level level) {
    for (BifurcationRange range : level.bifurcations()) {
      if (range.kind() == found.kind() && Double.valueOf(found.point().at()).equals(range.at())) {
        return range(range) + (range.canVanish() ? ", or vanishes" : "");
      }
    }
    return NONE;
  }

  private static String range(BifurcationRange range) {
    return interval(range.from().at(), range.to().at())
        + (range.solved() ? "" : " or further (not followed to the end)")
        + Phrases.copies(range.copies());
  }

  private static void probes(Result result, Html html) {
    List<String> columns = new ArrayList<>(List.of(new Phrases(result).sweepAxis(), "Reference"));
    for (Level level : result.levels()) {
      columns.add("Within " + new Phrases(result).radius(level.radius()));
    }
    List<List<String>> rows = new ArrayList<>();
    for (Reference.Probe probe : result.reference().probes()) {
      StringJoiner orbits = new StringJoiner("\n").setEmptyValue(NONE);
      for (Point orbit : probe.orbits()) {
        orbits.add((typeset(orbit.metric()) + " " + orbit(orbit, result)).replace(' ', '\u00a0'));
      }
      addHeight(result.reference().steady(), probe.at(), orbits);
      List<String> row = new ArrayList<>(List.of(typeset(probe.at()), orbits.toString()));
      for (Level level : result.levels()) {
        row.add(bands(level, probe.at()));
      }
      rows.add(row);
    }
    html.table(new Phrases(result).metricAxis() + " at the chosen values", columns, rows);
  }

  private static String bands(Level level, double at) {
    StringJoiner bands = new StringJoiner("\n").setEmptyValue(NONE);
    for (Slice slice : level.probes()) {
      if (slice.at() == at) {
        for (Band band : slice.bands()) {
          bands.add(interval(band.low(), band.high()));
        }
      }
    }
    addHeight(level.steady(), at, bands);
    return bands.toString();
  }

  private static void addHeight(@Nullable Steady steady, double at, StringJoiner cell) {
    if (steady != null) {
      steady.probes().stream()
          .filter(probe -> probe.at() == at)
          .forEach(
              probe ->
                  probe
                      .high()
                      .ifPresent(
                          high -> cell.add("steady\u00a0up\u00a0to\u00a0" + typeset(high, 4))));
    }
  }

  private static String interval(double from, double to) {
    return typeset(from) + "\u00a0to\u00a0" + typeset(to);
  }

  private static String orbit(Point point, Result result) {
    OptionalDouble lag = Phase.lag(result.study(), point);
    return Names.of(point.stability())
        + (lag.isPresent() ? ", lag " + Math.round(lag.getAsDouble()) + "°" : "");
  }
}
