package dev.skerry.io.table;

import static dev.skerry.io.table.Row.quoted;

import dev.skerry.InvalidStudyException;
import dev.skerry.io.internal.Decimals;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Reads the numbers of one table, which share a decimal mark. A number that could be read in two
 * ways, such as 2,400 or 5 mm, is read only if the other numbers or the user say which is meant.
 */
public final class Numbers {
  private final Table table;
  private final Dialect dialect;
  private final Supplier<Stream<String>> cells;
  private final Map<Integer, String> unitsByColumn = new HashMap<>();

  /** The decimal mark, once it is said or proved, and the cell that proved it. */
  private char decimal;

  private String proof = "";
  private boolean surveyed;
  private boolean grouping;
  private boolean bareSeen;
  private boolean zeroSeen;

  private final LastNumber last = new LastNumber();

  /** For a table whose numbers are these cells; they are asked for only in case of doubt. */
  public Numbers(Table table, Supplier<Stream<String>> cells) {
    this.table = table;
    this.cells = cells;
    dialect = table.dialect();
    decimal = dialect.decimal;
  }

  /** Whether a cell holds a number in any spelling, with a known unit or none. */
  public static boolean isNumber(String cell) {
    Numeral numeral = Numeral.of(cell);
    return numeral.isNumber()
        ? numeral.unit().isEmpty() || Units.powerOfTen(numeral.unit()).isPresent()
        : Numeral.isNotFinite(cell);
  }

  /** The value of a cell, which is finite. */
  public double read(Row row, int column) {
    return read(row, column, "", "");
  }

  /** The same in a column with this heading, which gives the unit of cells that have none. */
  double read(Row row, int column, String heading, String unit) {
    String cell = row.cell(column);
    Numeral numeral = Numeral.of(cell);
    try {
      if (!numeral.isNumber()) {
        throw new InvalidStudyException("", "is not a number");
      }
      double value = mark(numeral, cell) == ',' ? numeral.withComma() : numeral.withPoint();
      if (!numeral.unit().isEmpty() || (!unit.isEmpty() && !cell.endsWith("%"))) {
        value = scaled(value, numeral.unit().isEmpty() ? unit : numeral.unit(), column);
      }
      if (Double.isInfinite(value)) {
        throw new InvalidStudyException("", "is too large");
      }
      if (column == row.width() - 1 && last.isCut(cell, row.unfinished())) {
        throw new InvalidStudyException("", "is cut short: the file is truncated");
      }
      return value;
    } catch (InvalidStudyException fault) {
      if (fault.file() != null) {
        throw fault;
      }
      String place = heading.isEmpty() ? " in column " + (column + 1) : " under " + heading;
      throw table.fault(row, quoted(cell) + place + " " + fault.reason());
    }
  }

  private char mark(Numeral numeral, String cell) {
    char proved = numeral.proves();
    if (proved != 0 && decimal != 0 && proved != decimal) {
      throw new InvalidStudyException(
          "",
          dialect.decimal != 0
              ? "is no number with a decimal " + name(decimal)
              : "needs a decimal "
                  + name(proved)
                  + ", but "
                  + quoted(proof)
                  + " a decimal "
                  + name(decimal)
                  + "; use one decimal mark");
    }
    note(numeral, cell);
    return numeral.isAmbiguous() && dialect.decimal == 0 ? settle(numeral) : decimal;
  }

  private void note(Numeral numeral, String cell) {
    if (decimal == 0 && numeral.proves() != 0) {
      decimal = numeral.proves();
      proof = cell;
    }
  }

  /** The decimal mark of a number such as 1,250 or 1.250. */
  private char settle(Numeral numeral) {
    if (!surveyed) {
      surveyed = true;
      cells.get().forEach(this::survey);
    }
    if (decimal != 0 && (grouping || !numeral.groupsUnder(decimal))) {
      return decimal;
    }
    // Points are decimal unless the table may come from a sheet with decimal commas. Among other
    // separators 1.250 beside 950 suggests that: a program would write 1.25, or else 950.000.
    boolean fromSheet = table.separator() == ';' || table.separator() == '\t';
    boolean suspect =
        (fromSheet && table.sample().stream().anyMatch(row -> row.width() > 1))
            || (table.separator() != ',' && bareSeen && zeroSeen);
    if (decimal == 0 && numeral.point() && !suspect) {
      return '.';
    }
    throw new InvalidStudyException(
        "",
        "can be read in two ways: for "
            + Decimals.exact(numeral.withPoint())
            + " give "
            + dialect.advice("decimal", "point")
            + ", and for "
            + Decimals.exact(numeral.withComma())
            + " give "
            + dialect.advice("decimal", "comma"));
  }

  private void survey(String cell) {
    Numeral numeral = Numeral.of(cell);
    note(numeral, cell);
    grouping |= numeral.proves() != 0 && numeral.groupsUnder(numeral.proves());
    bareSeen |= numeral.isNumber() && !numeral.point() && !numeral.comma();
    zeroSeen |= numeral.isAmbiguous() && cell.endsWith("0");
  }

  private static String name(char mark) {
    return mark == '.' ? "point" : "comma";
  }

  /** A study has no units, so one with a prefix may or may not be that of the other values. */
  private double scaled(double value, String unit, int column) {
    OptionalInt power = Units.powerOfTen(unit);
    if (dialect.units.equals("as-written")) {
      String first = unitsByColumn.computeIfAbsent(column, unused -> unit);
      if (!first.equals(unit)) {
        throw new InvalidStudyException(
            "", "is not in " + first + ", as the values above it are; use one unit");
      }
      return value;
    }
    if (power.isPresent() && (power.getAsInt() == 0 || dialect.units.equals("si"))) {
      return shifted(value, power.getAsInt());
    }
    String keep = "if the study is in that unit too, give " + dialect.advice("units", "as-written");
    throw new InvalidStudyException(
        "",
        power.isEmpty()
            ? "is in " + quoted(unit) + ", which is no SI unit; " + keep
            : "is in "
                + unit
                + ": "
                + keep
                + "; to read it as "
                + Decimals.exact(shifted(value, power.getAsInt()))
                + ", give "
                + dialect.advice("units", "si"));
  }

  private static double shifted(double value, int power) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).scaleByPowerOfTen(power).doubleValue()
        : value;
  }
}
