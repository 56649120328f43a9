package dev.skerry.io;

import dev.skerry.Band;
import dev.skerry.Bifurcation;
import dev.skerry.BifurcationRange;
import dev.skerry.CriticalPoint;
import dev.skerry.Curve;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.Result;
import dev.skerry.Slice;
import dev.skerry.Steady;
import dev.skerry.io.internal.CsvTable;
import dev.skerry.io.internal.Phase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A result as CSV tables. Every table is always there, if only as a header. */
public final class Tables {
  static final String STEADY_NAME = "steady.csv";
  static final List<String> NAMES =
      List.of(
          "reference.csv",
          "margins.csv",
          "envelope.csv",
          "expansions.csv",
          "critical.csv",
          "bifurcations.csv",
          STEADY_NAME);

  private static final String REFERENCE = "branch,isola,at,metric,period,stability";
  private static final String MARGINS = "radius,margin,closed";
  private static final String ENVELOPE = "radius,at,band,low,high";
  private static final String EXPANSIONS = "radius,path,closed";
  private static final String CRITICAL = "radius,kind,change,stable_isola";
  private static final String BIFURCATIONS = "radius,kind,reference_at,end,can_vanish";

  private static final String STEADY = "radius,at,high,stable_orbit,escape";
  private static final String PHASE = "phase_lag";

  private final Result result;
  private final List<String> uncertain;

  private Tables(Result result) {
    this.result = result;
    uncertain = result.study().uncertain();
  }

  /** The text of each table, by its file name. */
  public static Map<String, String> of(Result result) {
    Tables tables = new Tables(result);
    List<CsvTable> contents =
        List.of(
            tables.reference(),
            tables.curves(MARGINS, Level::margins),
            tables.envelope(),
            tables.curves(EXPANSIONS, Level::expansions),
            tables.critical(),
            tables.bifurcations(),
            tables.steady());
    Map<String, String> texts = new LinkedHashMap<>();
    for (int i = 0; i < NAMES.size(); i++) {
      texts.put(NAMES.get(i), contents.get(i).toString());
    }
    return Collections.unmodifiableMap(texts);
  }

  /** Whether a text begins as one of these tables does. */
  static boolean startsTable(String text) {
    return List.of(REFERENCE, MARGINS, ENVELOPE, EXPANSIONS, CRITICAL, BIFURCATIONS, STEADY)
        .stream()
        .anyMatch(text::startsWith);
  }

  private CsvTable reference() {
    CsvTable table = new CsvTable(List.of((REFERENCE + "," + PHASE).split(",")));
    int number = 0;
    for (Curve branch : result.reference().branches()) {
      number++;
      for (Point point : branch.points()) {
        orbit(table.cell(number).cell(branch.isola()), point).cell(phase(point)).endRow();
      }
    }
    return table;
  }

  private CsvTable curves(String columns, Function<Level, List<Curve>> curves) {
    CsvTable table = tableOfPoints(columns);
    for (Level level : result.levels()) {
      int number = 0;
      for (Curve curve : curves.apply(level)) {
        number++;
        for (Point point : curve.points()) {
          withPoint(table.cell(level.radius()).cell(number).cell(curve.closed()), point).endRow();
        }
      }
    }
    return table;
  }

  private CsvTable envelope() {
    CsvTable table = new CsvTable(List.of(ENVELOPE.split(",")));
    for (Level level : result.levels()) {
      for (Slice slice : level.envelope()) {
        int number = 0;
        for (Band band : slice.bands()) {
          table.cell(level.radius()).cell(slice.at()).cell(++number);
          table.cell(band.low()).cell(band.high()).endRow();
        }
      }
    }
    return table;
  }

  private CsvTable critical() {
    CsvTable table = tableOfPoints(CRITICAL, "copies");
    for (CriticalPoint critical : result.critical()) {
      table.cell(critical.radius()).cell(critical.kind()).cell(critical.change());
      withPoint(table.cell(critical.stableIsola()), critical.point())
          .cell(critical.copies())
          .endRow();
    }
    return table;
  }

  private CsvTable bifurcations() {
    CsvTable table = tableOfPoints(BIFURCATIONS, "solved", "copies");
    for (Bifurcation bifurcation : result.reference().points()) {
      table.cell(0.0).cell(bifurcation.kind()).cell(bifurcation.point().at());
      withPoint(table.cell("reference").cell(false), bifurcation.point());
      table.cell(bifurcation.solved()).cell(1).endRow();
    }
    for (Level level : result.levels()) {
      for (BifurcationRange range : level.bifurcations()) {
        for (boolean lower : new boolean[] {true, false}) {
          table.cell(level.radius()).cell(range.kind()).cell(range.at());
          table.cell(lower ? "from" : "to").cell(range.canVanish());
          withPoint(table, lower ? range.from() : range.to());
          table.cell(range.solved()).cell(range.copies()).endRow();
        }
      }
    }
    return table;
  }

  private CsvTable steady() {
    CsvTable table = new CsvTable(List.of(STEADY.split(",")));
    addEdge(table, 0, result.reference().steady());
    result.levels().forEach(level -> addEdge(table, level.radius(), level.steady()));
    return table;
  }

  private static void addEdge(CsvTable table, double radius, @Nullable Steady steady) {
    if (steady == null) {
      return;
    }
    for (Steady.Height height : steady.upper()) {
      Predicate<Steady.Span> here = span -> span.from() <= height.at() && height.at() <= span.to();
      table.cell(radius).cell(height.at()).cell(height.high().orElse(Double.NaN));
      table.cell(steady.noStableOrbit().stream().noneMatch(here));
      table.cell(steady.escapes().stream().anyMatch(here)).endRow();
    }
  }

  private double phase(Point point) {
    return Phase.lag(result.study(), point).orElse(Double.NaN);
  }

  /** Later columns stand last, so that those of format 1 keep their places. */
  private CsvTable tableOfPoints(String leadingColumns, String... lastColumns) {
    List<String> header = new ArrayList<>(List.of(leadingColumns.split(",")));
    header.addAll(List.of("at", "metric", "period", "stability"));
    for (String prefix : List.of("epsilon_", "value_", "share_")) {
      uncertain.forEach(name -> header.add(prefix + name));
    }
    header.add(PHASE);
    header.addAll(List.of(lastColumns));
    return new CsvTable(header);
  }

  private static CsvTable orbit(CsvTable table, Point point) {
    return table.cell(point.at()).cell(point.metric()).cell(point.period()).cell(point.stability());
  }

  private CsvTable withPoint(CsvTable table, Point point) {
    orbit(table, point);
    Map<String, Double> reference = result.study().parameters();
    Map<String, Double> shares = result.study().shares(point);
    uncertain.forEach(name -> table.cell(point.epsilon().getOrDefault(name, 0.0)));
    uncertain.forEach(
        name -> table.cell(point.parameters().getOrDefault(name, reference.get(name))));
    uncertain.forEach(name -> table.cell(shares.getOrDefault(name, 0.0)));
    return table.cell(phase(point));
  }
}
