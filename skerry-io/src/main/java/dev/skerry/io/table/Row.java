package dev.skerry.io.table;

import java.util.List;

/**
 * The cells of a row, without padding, up to the last that is not empty.
 *
 * @param line where it ends, from 1
 * @param unfinished whether the file stops within this row
 */
public record Row(int line, List<String> cells, boolean unfinished) {
  private static final int LONGEST_QUOTED = 30;

  /** The cell; empty beyond the last. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The number of cells. */
  public int width() {
    return cells.size();
  }

  /** How many cells hold a number. */
  public int numbers() {
    return (int) cells.stream().filter(Numbers::isNumber).count();
  }

  /** Whether it starts as the comments of scripts do, and not as a spreadsheet's error. */
  public boolean isComment() {
    String first = cell(0);
    return first.startsWith("%")
        || (first.startsWith("#") && !first.matches("#(N|DIV/|REF!|VALUE!|####).*"));
  }

  /** The text of a cell for a message. */
  public static String quoted(String cell) {
    return '"'
        + (cell.length() > LONGEST_QUOTED ? cell.substring(0, LONGEST_QUOTED) + "…" : cell)
        + '"';
  }
}
