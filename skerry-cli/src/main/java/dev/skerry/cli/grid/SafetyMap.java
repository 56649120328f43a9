package dev.skerry.cli.grid;

import dev.skerry.Study;
import dev.skerry.io.internal.Phrases;
import dev.skerry.report.chart.Axis;
import dev.skerry.report.chart.Panel;
import dev.skerry.report.chart.Pen;
import dev.skerry.report.chart.Sheet;
import dev.skerry.report.chart.Symbol;
import dev.skerry.report.drawing.Drawing;
import dev.skerry.report.drawing.Style;
import dev.skerry.report.shape.Extent;
import dev.skerry.report.shape.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * Where designs are safe, over one or two design parameters. Nothing is interpolated, and the more
 * dangerous a design, the darker it is, in grey print too.
 */
final class SafetyMap {
  private static final double WIDTH = 160 * 72 / 25.4;
  private static final int SAFE = 0xE3F1FA;
  private static final int UNKNOWN = 0xB5B5B5;
  private static final int FAILS = 0xE9B8D3;
  private static final int PALEST_ISOLA = 0xF6B06B;
  private static final int DARKEST_ISOLA = 0xC64F00;
  private static final int REFERENCE_ISOLA = 0x7A2A00;
  private static final Style OUTLINE = Style.line(0, 0.6);
  private static final Pen OVER_LIMIT =
      new Pen("over the limit", OUTLINE.filled(0xFFFFFF), Symbol.TRIANGLE);
  private static final Pen ESCAPE = new Pen("escape", OUTLINE.filled(0), Symbol.TRIANGLE);
  private static final Pen NO_VERDICT =
      new Pen("not known", OUTLINE.filled(0xFFFFFF), Symbol.CROSS);

  private record Place(int column, int row) {}

  private final Survey survey;
  private final Study study;
  private final MapAxis across;
  private final MapAxis up;
  private final Map<Place, Safety> places = new TreeMap<>(byColumnAndRow());
  private final Sheet sheet = new Sheet(WIDTH);

  private SafetyMap(Survey survey, List<String> axes) {
    this.survey = survey;
    study = survey.study();
    across = new MapAxis(survey.designs(), axes.get(0));
    up = new MapAxis(survey.designs(), axes.get(axes.size() - 1));
    Map<Place, List<Outcome>> outcomes = new TreeMap<>(byColumnAndRow());
    for (Survey.Entry entry : survey.entries()) {
      Place place = new Place(across.index(entry.design()), up.index(entry.design()));
      outcomes.computeIfAbsent(place, unused -> new ArrayList<>()).add(entry.outcome());
    }
    outcomes.forEach((place, there) -> places.put(place, Safety.of(there)));
  }

  static Drawing draw(Survey survey, List<String> axes) {
    SafetyMap map = new SafetyMap(survey, axes);
    map.sheet.heading(survey.study().title());
    List<String> hidden = new ArrayList<>(survey.designs().varied());
    hidden.removeAll(axes);
    if (!hidden.isEmpty()) {
      map.sheet.heading(
          "Each place shows its worst design over " + String.join(", ", hidden) + ".");
    }
    if (axes.size() == 1) {
      map.line();
    } else {
      map.plane();
    }
    return map.sheet.draw("Designs that are safe");
  }

  /** Cells if the designs fill most of a lattice; else a marker for each. */
  private void plane() {
    boolean lattice = 2L * places.size() > (long) across.size() * up.size();
    Panel panel = new Panel("", across.axis(), up.axis());
    sheet.keys(
        places.values().stream()
            .filter(Safety::known)
            .sorted(Comparator.comparingDouble(Safety::isolaWithin).reversed())
            .map(safety -> lattice ? area(safety) : dot(safety))
            .toList());
    if (!places.values().stream().allMatch(Safety::known)) {
      sheet.keys(List.of(NO_VERDICT));
    }
    places.forEach(
        (place, safety) -> {
          double x = across.value(place.column);
          double y = up.value(place.row);
          if (lattice) {
            panel.cell(area(safety), across.cell(place.column), up.cell(place.row));
          }
          if (safety.escapes()) {
            panel.marker(ESCAPE, x, y);
          } else if (safety.limitExceeded()) {
            panel.marker(lattice ? OVER_LIMIT : overLimit(safety), x, y);
          } else if (!lattice) {
            panel.marker(dot(safety), x, y);
          }
          if (!safety.known()) {
            panel.marker(NO_VERDICT, x, y);
          }
        });
    sheet.row(0.6 * WIDTH, List.of(panel));
  }

  /** The radii and the worst peak, over bands in the colours of the plane. */
  private void line() {
    if (!study.radii().isEmpty()) {
      Extent extent = new Extent().add(0, study.criticalUpTo());
      study.radii().forEach(extent::add);
      places.values().forEach(safety -> extent.add(safety.admissibleRadius()));
      Panel radii = banded("radius", extent.linear());
      study.radii().forEach(radius -> radii.level(guide("stated radius", 1, 2), radius));
      mark(radii, "smallest critical radius", Symbol.CIRCLE, 0xFFFFFF, Safety::criticalRadius);
      mark(radii, "admissible radius", Symbol.DIAMOND, 0x0072B2, Safety::admissibleRadius);
      sheet.row(0.3 * WIDTH, List.of(radii));
    }
    Extent extent = new Extent();
    places.values().forEach(safety -> extent.add(safety.worstPeak()));
    Double limit = study.limit();
    Panel peaks =
        banded(
            Phrases.axis("worst peak", study.labels().metricUnit()),
            (limit == null ? extent : extent.add(limit)).linear());
    if (limit != null) {
      peaks.level(guide("limit", 5, 2), limit);
    }
    mark(
        peaks,
        "worst peak",
        Symbol.SQUARE,
        0xFFFFFF,
        safety -> safety.escapes() ? Double.NaN : safety.worstPeak());
    mark(
        peaks,
        ESCAPE.label(),
        Symbol.TRIANGLE,
        0,
        safety -> safety.escapes() ? safety.worstPeak() : Double.NaN);
    sheet.row(0.3 * WIDTH, List.of(peaks));
  }

  private Panel banded(String label, Range range) {
    Panel panel = new Panel("", across.axis(), new Axis(label, range, false));
    places.forEach((place, safety) -> panel.cell(area(safety), across.cell(place.column), range));
    return panel;
  }

  private void mark(
      Panel panel, String label, Symbol symbol, int fill, ToDoubleFunction<Safety> quantity) {
    Pen pen = new Pen(label, OUTLINE.filled(fill), symbol);
    places.forEach(
        (place, safety) -> {
          double value = quantity.applyAsDouble(safety);
          if (!Double.isNaN(value)) {
            panel.marker(pen, across.value(place.column), value);
          }
        });
  }

  private static Pen guide(String label, double... dash) {
    return new Pen(label, Style.line(0, 0.7, dash));
  }

  /** The outline, in the same colour, closes the seams that viewers show between cells. */
  private Pen area(Safety safety) {
    return new Pen(label(safety), Style.line(colour(safety), 0.3).filled(colour(safety)));
  }

  private Pen dot(Safety safety) {
    return new Pen(label(safety), OUTLINE.filled(colour(safety)), Symbol.CIRCLE);
  }

  private Pen overLimit(Safety safety) {
    return new Pen(
        Double.isNaN(safety.isolaWithin())
            ? OVER_LIMIT.label()
            : label(safety) + ", over the limit",
        OUTLINE.filled(colour(safety)),
        Symbol.TRIANGLE);
  }

  private String label(Safety safety) {
    if (Double.isNaN(safety.isolaWithin())) {
      return safety.safe()
          ? "safe " + survey.reach()
          : safety.fails() ? "unsafe, though no isola was found" : "not known";
    }
    return safety.isolaWithin() == 0
        ? "isola in the reference system"
        : "isola within radius " + Phrases.typeset(safety.isolaWithin());
  }

  private int colour(Safety safety) {
    if (Double.isNaN(safety.isolaWithin())) {
      return safety.safe() ? SAFE : safety.fails() ? FAILS : UNKNOWN;
    }
    if (safety.isolaWithin() == 0) {
      return REFERENCE_ISOLA;
    }
    List<Double> radii = study.radii();
    double larger = (double) radii.stream().filter(radius -> radius > safety.isolaWithin()).count();
    double depth = larger / Math.max(1, radii.size() - 1);
    int colour = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      double channel =
          (1 - depth) * ((PALEST_ISOLA >> shift) & 255) + depth * ((DARKEST_ISOLA >> shift) & 255);
      colour |= (int) Math.round(channel) << shift;
    }
    return colour;
  }

  private static Comparator<Place> byColumnAndRow() {
    return Comparator.comparingInt(Place::column).thenComparingInt(Place::row);
  }
}
