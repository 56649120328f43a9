package dev.skerry.cli.arguments;

import dev.skerry.Description;
import dev.skerry.InvalidStudyException;
import dev.skerry.Level;
import dev.skerry.Result;
import dev.skerry.cli.terminal.Faults;
import dev.skerry.io.internal.Phrases;
import dev.skerry.io.table.Columns;
import dev.skerry.report.figure.Overlay;
import dev.skerry.report.shape.Comparison;
import dev.skerry.report.shape.Trace;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Tables of measured or simulated points to lay over the envelope. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class OverlayArguments {
  private static final int MOST_ROWS = 100_000;

  @Option(
      names = "--overlay",
      paramLabel = "FILE",
      description = "Lay a measured sweep, or one of simulate, over the envelope. Repeatable.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--columns",
      paramLabel = "X,Y",
      split = ",",
      hideParamSyntax = true,
      description =
          "Its columns for the swept value and the metric, by heading or from 1. Default: those named as in the study, or its only two.")
  List<String> chosen = new ArrayList<>();

  @Mixin TableArguments reading;

  /** Reads the tables, and prints what was left out of each and how many points lie outside. */
  public List<Overlay> read(Result result, @Nullable Double radius, PrintWriter out) {
    if (!chosen.isEmpty() && (chosen.size() != 2 || files.isEmpty())) {
      throw new InvalidStudyException(
          "--columns", "give two columns of an --overlay file, as in --columns freq,amplitude");
    }
    Optional<Level> level =
        result.levels().stream()
            .filter(each -> radius == null || Math.abs(each.radius() - radius) <= 1e-5 * radius)
            .reduce((inner, outer) -> outer);
    List<Overlay> overlays = new ArrayList<>();
    for (Path file : files) {
      List<String> lines = new ArrayList<>();
      Overlay overlay = read(file, result, lines);
      level.ifPresent(
          shown ->
              lines.add(
                  Comparison.of(result.study(), shown, new Trace(overlay.at(), overlay.metric()))
                      .words(new Phrases(result), shown)));
      lines.forEach(line -> out.println(Faults.printable(file + ": " + line + ".")));
      overlays.add(overlay);
    }
    return overlays;
  }

  private Overlay read(Path file, Result result, List<String> notes) {
    Description study = result.study();
    Phrases phrases = new Phrases(result);
    List<String> sweep =
        chosen.isEmpty() ? List.of("at", study.sweep(), phrases.sweepName()) : chosen.subList(0, 1);
    List<String> metric =
        chosen.isEmpty()
            ? List.of("metric", phrases.metric(), phrases.metricName(), study.metric())
            : chosen.subList(1, 2);
    Columns table =
        Columns.read(
            file,
            reading.dialect(),
            heading -> isAmong(heading, sweep) || isAmong(heading, metric),
            MOST_ROWS);

    List<Integer> numeric =
        IntStream.range(0, table.width()).filter(table::isNumeric).boxed().toList();
    int x = column(table, sweep);
    int y = column(table, metric);
    if (chosen.isEmpty() && numeric.size() == 2) {
      x = x >= 0 ? x : numeric.get(y == numeric.get(0) ? 1 : 0);
      y = y >= 0 ? y : numeric.get(x == numeric.get(1) ? 0 : 1);
    }
    if (x < 0 || y < 0 || x == y) {
      throw table.fault(
          table.header(),
          "which columns hold "
              + study.sweep()
              + " and "
              + phrases.metric()
              + "? Name two with --columns X,Y; the table has "
              + Phrases.joined(
                  IntStream.range(0, table.width())
                      .mapToObj(c -> '"' + table.name(c) + '"')
                      .toList(),
                  12));
    }
    List<double[]> rows =
        table.readings(
            List.of(x, y), List.of(study.labels().sweepUnit(), study.labels().metricUnit()));
    if (rows.isEmpty()) {
      throw table.fault(table.header(), "there are no points under this row");
    }
    notes.addAll(table.notes());
    return Overlay.of(
        String.valueOf(file.getFileName()),
        rows.stream().mapToDouble(row -> row[0]).toArray(),
        rows.stream().mapToDouble(row -> row[1]).toArray());
  }

  /** The column with the first of these names that the table has; negative if it has none. */
  private int column(Columns table, List<String> names) {
    for (String name : names) {
      for (int column = 0; column < table.width(); column++) {
        boolean numbered = !chosen.isEmpty() && name.strip().equals(Integer.toString(column + 1));
        boolean named =
            isAmong(table.name(column), List.of(name))
                || isAmong(table.header().cell(column), List.of(name));
        if (numbered || (named && table.hasHeadings())) {
          return column;
        }
      }
    }
    return -1;
  }

  /** Letters such as f and F are different names; words are not. */
  private static boolean isAmong(String heading, List<String> names) {
    return names.stream()
        .map(String::strip)
        .anyMatch(
            name -> name.length() > 2 ? name.equalsIgnoreCase(heading) : name.equals(heading));
  }
}
