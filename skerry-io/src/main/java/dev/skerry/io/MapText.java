package dev.skerry.io;

import dev.skerry.Bifurcation;
import dev.skerry.BifurcationMap;
import dev.skerry.io.internal.CsvTable;
import dev.skerry.io.internal.Names;
import dev.skerry.io.internal.Phrases;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A two-parameter map as a table, and in words. */
public final class MapText {
  private static final int MOST_MARKS = 12;

  private MapText() {}

  /** CSV with a row for each point of the curves, which count from 1, and then for each mark. */
  public static String table(BifurcationMap map) {
    CsvTable table = new CsvTable(List.of("curve", "kind", "at", "value", "metric", "period"));
    for (int i = 0; i < map.curves().size(); i++) {
      BifurcationMap.Locus curve = map.curves().get(i);
      for (BifurcationMap.Place place : curve.points()) {
        row(table.cell(i + 1).cell(Names.of(curve.kind())), place);
      }
    }
    map.marks().forEach(mark -> row(table.cell(null).cell(mark.kind()), mark.place()));
    return table.toString();
  }

  private static void row(CsvTable table, BifurcationMap.Place place) {
    table.cell(place.at()).cell(place.value()).cell(place.metric()).cell(place.period()).endRow();
  }

  /** What was found and what is missing, a sentence or two a line. */
  public static List<String> summary(BifurcationMap map) {
    String sweep = map.reference().study().sweep();
    List<String> counts = new ArrayList<>();
    for (Bifurcation.Kind kind : Bifurcation.Kind.values()) {
      long count = map.curves().stream().filter(curve -> curve.kind() == kind).count();
      if (count > 0) {
        counts.add(Phrases.count(count, "curve") + " of " + Phrases.noun(kind) + "s");
      }
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        (map.gaps().isEmpty() ? "" : "PARTIAL MAP: curves may be missing. ")
            + "In "
            + sweep
            + " and "
            + map.parameter()
            + ": "
            + (counts.isEmpty() ? "no bifurcation was found" : Phrases.joined(counts))
            + ".");
    map.gaps()
        .forEach(
            gap ->
                lines.add(
                    "Not computed: " + gap.what() + ", as " + gap.reason() + ". " + gap.advice()));
    map.marks().stream()
        .sorted(
            Comparator.comparingDouble(
                mark -> Math.abs(mark.place().value() - map.referenceValue())))
        .limit(MOST_MARKS)
        .forEach(mark -> lines.add(mark(map, mark, sweep)));
    if (map.marks().size() > MOST_MARKS) {
      lines.add(
          "The table lists " + Phrases.count(map.marks().size() - MOST_MARKS, "more point") + ".");
    }
    return lines;
  }

  private static String mark(BifurcationMap map, BifurcationMap.Mark mark, String sweep) {
    double value = mark.place().value();
    String event =
        switch (mark.kind()) {
          case "birth" -> "An isola is born";
          case "merger" -> "An isola merges with another branch";
          case "crossing" -> "Two branches reconnect";
          default -> "A " + mark.kind() + " lies";
        };
    boolean within =
        map.tolerances().values().stream()
            .anyMatch(band -> band.low() <= value && value <= band.high());
    return "%s at %s = %s, %s = %s%s."
        .formatted(
            event,
            map.parameter(),
            Phrases.number(value),
            sweep,
            Phrases.number(mark.place().at()),
            within ? ", within the tolerance" : "");
  }
}
