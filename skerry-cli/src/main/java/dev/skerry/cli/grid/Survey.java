package dev.skerry.cli.grid;

import dev.skerry.Shape;
import dev.skerry.Study;
import dev.skerry.cli.grid.Outcome.Status;
import dev.skerry.io.internal.CsvTable;
import dev.skerry.io.internal.Phrases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The designs of a grid with their outcomes.
 *
 * @param recalled how many came from the journal
 */
public record Survey(Study study, Designs designs, List<Entry> entries, int recalled) {
  private static final int TROUBLES_LISTED = 3;

  private static final List<String> COLUMNS =
      List.of(
          "status",
          "isola",
          "isola_within",
          "reference_peak",
          "worst_peak",
          "worst_peak_at",
          "critical_radius",
          "critical_change",
          "admissible_radius",
          "admissible_cause",
          "limit_exceeded",
          "reason",
          "steady_peak",
          "steady_peak_at",
          "steady_motion",
          "safe");

  /** One row of the table. */
  public record Entry(Design design, Outcome outcome) {}

  /** Whether every design is. */
  public boolean complete() {
    return count(outcome -> outcome.status() != Status.COMPLETE) == 0;
  }

  /** Whether any design breaks the metric's limit. */
  public boolean limitExceeded() {
    return count(Outcome::limitExceeded) > 0;
  }

  /** Holds no times, so it is the same wherever and in whatever order it was computed. */
  String table() {
    List<String> header = new ArrayList<>(designs.labelNames());
    header.addAll(designs.names());
    header.addAll(COLUMNS);
    CsvTable table = new CsvTable(header);
    for (Entry entry : entries) {
      Outcome outcome = entry.outcome;
      entry.design.labels().forEach(table::cell);
      entry.design.values().forEach(table::cell);
      boolean limitKnown =
          (study.limit() != null || furtherLimits())
              && (outcome.limitExceeded() || outcome.answered());
      table
          .cell(outcome.status())
          .cell((outcome.hasIsola() || outcome.freeOfIsolas()) ? outcome.hasIsola() : null)
          .cell(outcome.isolaWithin())
          .cell(outcome.referencePeak())
          .cell(outcome.worstPeak())
          .cell(outcome.worstPeakAt())
          .cell(outcome.criticalRadius())
          .cell(orEmpty(outcome.criticalChange()))
          .cell(outcome.admissibleRadius())
          .cell(orEmpty(outcome.admissibleCause()))
          .cell(limitKnown ? outcome.limitExceeded() : null)
          .cell(orEmpty(outcome.reason()))
          .cell(outcome.steadyPeak())
          .cell(outcome.steadyPeakAt())
          .cell(orEmpty(outcome.steadyMotion()))
          .cell((outcome.safe() || outcome.unsafe()) ? outcome.safe() : null)
          .endRow();
    }
    return table.toString();
  }

  private boolean furtherLimits() {
    return study.furtherMetrics().stream().anyMatch(metric -> metric.limit() != null);
  }

  private static @Nullable String orEmpty(String text) {
    return text.isEmpty() ? null : text;
  }

  /** A few lines in plain words. */
  public List<String> summary() {
    List<String> lines = new ArrayList<>();
    lines.add(
        entries.size()
            + (entries.size() == 1 ? " design: " : " designs: ")
            + tally()
            + (recalled > 0 ? "; " + recalled + " taken from an earlier run." : "."));
    long safe = count(Outcome::safe);
    long unknown = entries.size() - safe - count(Outcome::unsafe);
    Double limit = study.limit();
    String limits =
        furtherLimits() ? "a limit" : limit == null ? "" : "the limit of " + Phrases.number(limit);
    long escaping = count(Outcome::escapes);
    lines.add(
        "Safe %s: %d. With an isola: %d.".formatted(reach(), safe, count(Outcome::hasIsola))
            + (limits.isEmpty()
                ? ""
                : " Over " + limits + ": " + count(Outcome::limitExceeded) + ".")
            + (escaping > 0 ? " With an escape: " + escaping + "." : "")
            + (unknown > 0 ? " Not known: " + unknown + "." : ""));
    if (!study.steadySearch()) {
      lines.add("The search for steady motions was off: only periodic orbits were judged.");
    }
    entries.stream()
        .filter(entry -> entry.outcome.safe())
        .min(Comparator.comparingDouble(entry -> entry.outcome.highest()))
        .ifPresent(
            best ->
                lines.add(
                    "The safe design with the lowest worst peak, %s, is %s."
                        .formatted(Phrases.brief(best.outcome.highest()), name(best.design))));
    entries.stream()
        .filter(entry -> !entry.outcome.reason().isEmpty())
        .limit(TROUBLES_LISTED)
        .forEach(
            entry ->
                lines.add(
                    "%s (%s): %s"
                        .formatted(
                            name(entry.design),
                            word(entry.outcome.status()),
                            entry.outcome.reason())));
    if (count(outcome -> !outcome.reason().isEmpty()) > TROUBLES_LISTED) {
      lines.add("The table gives the reasons for the others.");
    }
    if (count(outcome -> outcome.status() == Status.PENDING) > 0) {
      lines.add("The grid was stopped. Run the same command again to go on.");
    }
    entries.stream()
        .map(Entry::outcome)
        .filter(outcome -> outcome.status() == Status.COMPLETE)
        .mapToDouble(Outcome::seconds)
        .average()
        .ifPresent(
            mean -> lines.add("A design took " + Phrases.typeset(mean, 2) + " s on average."));
    return lines;
  }

  /** How far the claim of safety goes. */
  String reach() {
    List<Double> radii = study.radii();
    if (radii.isEmpty()) {
      return "in the reference system";
    }
    double largest = radii.get(radii.size() - 1);
    return largest == 1 && study.shape() == Shape.BOX
        ? "within the tolerances"
        : "up to radius " + Phrases.number(largest);
  }

  private String tally() {
    return Arrays.stream(Status.values())
        .filter(status -> count(outcome -> outcome.status() == status) > 0)
        .map(status -> count(outcome -> outcome.status() == status) + " " + word(status))
        .collect(Collectors.joining(", "));
  }

  private long count(Predicate<Outcome> test) {
    return entries.stream().map(Entry::outcome).filter(test).count();
  }

  private static String name(Design design) {
    return design.names().stream()
        .map(name -> name + " = " + Phrases.number(design.value(name)))
        .collect(Collectors.joining(", "));
  }

  private static String word(Status status) {
    return status.name().toLowerCase(Locale.ROOT);
  }
}
