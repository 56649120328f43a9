package dev.skerry.cli.grid;

import dev.skerry.InvalidStudyException;
import dev.skerry.io.table.Columns;
import dev.skerry.io.table.Dialect;
import dev.skerry.io.table.Row;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A table of designs: a column for each design parameter, and any columns of labels. */
public final class DesignFile {
  /** Columns that are labels even if they hold numbers. Any other is a misspelt parameter. */
  private static final Set<String> LABELS =
      Set.of("#", "case", "comment", "design", "id", "label", "name", "no", "no.", "note", "notes");

  private final DesignParameters parameters;
  private final List<String> labels;
  private final Map<String, List<String>> meanings = new HashMap<>();
  private final Columns table;
  private final List<String> names = new ArrayList<>();
  private final List<Integer> parameterColumns = new ArrayList<>();
  private final List<Integer> labelColumns = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /**
   * Reads designs as spreadsheets save them.
   *
   * @param labels further headings of columns that are only carried along
   * @throws InvalidStudyException with the line and the cause of the first fault
   */
  public DesignFile(Path file, Dialect dialect, List<String> labels, DesignParameters parameters) {
    this.parameters = parameters;
    this.labels = labels.stream().map(String::strip).toList();
    table = Columns.read(file, dialect, name -> !meanings(name).isEmpty(), Designs.MOST);
    notes.addAll(table.notes());
    for (int column = 0; column < table.width(); column++) {
      sort(column);
    }
    if (table.body().isEmpty()) {
      throw table.fault(table.header(), "there are no designs under these names");
    }
    if (parameterColumns.isEmpty()) {
      throw table.fault(table.header(), "no column is headed by a parameter of the study");
    }
  }

  /** The parameters that a heading can mean. */
  private List<String> meanings(String heading) {
    return meanings.computeIfAbsent(
        heading,
        name -> isLabel(name) && !parameters.has(name) ? List.of() : parameters.inAnyCase(name));
  }

  private static boolean isLabel(String heading) {
    return LABELS.contains(heading.toLowerCase(Locale.ROOT));
  }

  private void sort(int column) {
    String heading = table.header().cell(column);
    String name = table.name(column);
    if (heading.isEmpty()
        && (column > 0 || table.body().stream().allMatch(row -> row.cell(0).isEmpty()))) {
      table.requireEmpty(column);
    } else if (labels.contains(heading) || labels.contains(name)) {
      labelColumns.add(column);
    } else if (meanings(name).isEmpty() && (heading.isEmpty() || isLabel(name))) {
      // R and pandas put the names of the rows into a first column with no heading.
      labelColumns.add(column);
    } else if (meanings(name).isEmpty() && !table.isNumeric(column)) {
      labelColumns.add(column);
      notes.add(Row.quoted(heading) + " is no parameter; its column is only copied");
    } else {
      names.add(parameter(name, heading));
      parameterColumns.add(column);
    }
  }

  private String parameter(String name, String heading) {
    List<String> fitting = meanings(name);
    if (fitting.size() > 1) {
      String both = fitting.stream().map(Row::quoted).collect(Collectors.joining(" or "));
      throw table.fault(table.header(), Row.quoted(name) + " may mean " + both + "; write which");
    }
    String parameter;
    try {
      parameter = parameters.require(fitting.isEmpty() ? name : fitting.get(0), "");
    } catch (InvalidStudyException fault) {
      String cure =
          fitting.isEmpty() && fault.suggestion() == null
              ? "; to copy its column into the result, give --label '" + heading + "'"
              : "";
      throw new InvalidStudyException(
          "",
          table.fault(table.header(), "").file(),
          table.header().line(),
          0,
          fault.reason() + cure,
          fault.suggestion());
    }
    if (names.contains(parameter)) {
      throw table.fault(table.header(), Row.quoted(parameter) + " heads two columns");
    }
    if (!parameter.equals(name)) {
      notes.add(Row.quoted(heading) + " is read as the parameter " + parameter);
    }
    return parameter;
  }

  /** What was left out or taken for granted, for the user to know. */
  public List<String> notes() {
    return notes;
  }

  /**
   * One design for each row.
   *
   * @throws InvalidStudyException at a value that is missing, no number, or in doubt
   */
  public Designs designs() {
    List<Design> designs = new ArrayList<>();
    for (double[] values : table.values(parameterColumns)) {
      Row row = table.body().get(designs.size());
      designs.add(
          new Design(
              names,
              Arrays.stream(values).boxed().toList(),
              labelColumns.stream().map(row::cell).toList()));
    }
    List<String> headings =
        labelColumns.stream()
            .map(table.header()::cell)
            .map(name -> name.isEmpty() ? "row" : name)
            .toList();
    return new Designs(names, headings, designs);
  }
}
