package dev.skerry.io.matrix;

import static dev.skerry.io.matrix.Faults.choose;
import static dev.skerry.io.matrix.Faults.complex;
import static dev.skerry.io.matrix.Faults.damaged;
import static dev.skerry.io.matrix.Faults.fault;

import dev.skerry.Matrix;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Nastran's OUTPUT4: matrices by column, each as one dense run or as several strings of rows. */
final class Op4 {
  private static final int DIAGONAL = 3;
  private static final int SYMMETRIC = 6;

  /** Below this many rows, one word holds both the length of a string and its first row. */
  private static final int PACKED = 65_536;

  /**
   * The head of a matrix.
   *
   * @param rows negative if strings have two words before them
   * @param type 1 and 2 for single and double precision; 3 and 4 for the same, complex
   */
  record Head(int columns, int rows, int form, int type, String name) {}

  /** The words of a file, as text or in binary. */
  interface Source {
    /** The next matrix; empty at the end. */
    Optional<Head> head();

    /** The column, its first row or zero if it has strings, and its length. */
    int[] column();

    /** The one or two words before a string. */
    int[] string(int words);

    /** How many words a number counts as, in a string or in a dense run. */
    int wordsInNumber(boolean inString);

    double number();

    /** Ends a column; the last is a dummy, whose content is passed over. */
    void endColumn(boolean last);
  }

  private Op4() {}

  static Entries read(Source source, String variable) {
    String wanted = variable.toUpperCase(Locale.ROOT);
    Set<String> names = new LinkedHashSet<>();
    Entries found = null;
    for (Optional<Head> next = source.head(); next.isPresent(); next = source.head()) {
      Head head = next.get();
      if (head.type < 1 || head.type > 4) {
        throw damaged();
      }
      boolean taken = wanted.isEmpty() ? names.isEmpty() : wanted.equals(head.name);
      if (!names.add(head.name) && (taken || wanted.isEmpty())) {
        throw fault("the file holds " + head.name + " twice; export each to a file of its own");
      }
      if (taken && head.type <= 2) {
        found = matrix(source, head);
      } else {
        columns(source, head, (row, column, value) -> {});
      }
    }
    choose(wanted, names, "");
    if (found == null) {
      throw complex();
    }
    return found;
  }

  private static Entries matrix(Source source, Head head) {
    long rows = Math.abs((long) head.rows);
    boolean diagonal = head.form == DIAGONAL && head.columns == 1;
    Entries entries = new Entries(rows, diagonal ? rows : head.columns);
    entries.storage = head.form == SYMMETRIC ? Entries.Storage.TRIANGLE_OR_WHOLE : entries.storage;
    columns(source, head, (row, column, value) -> entries.add(row, diagonal ? row : column, value));
    return entries;
  }

  private static void columns(Source source, Head head, Matrix.Visitor visitor) {
    int before = head.rows < 0 || head.rows >= PACKED ? 2 : 1;
    int[] column = source.column();
    for (; column[0] <= head.columns; column = source.column()) {
      boolean strings = column[1] == 0;
      int size = source.wordsInNumber(strings);
      for (int left = column[2]; left != 0; ) {
        int[] string = strings ? source.string(before) : new int[] {left + 1, column[1]};
        int words = (string.length == 1 ? string[0] >>> 16 : string[0]) - 1;
        int row = string.length == 1 ? string[0] % PACKED : string[1];
        left -= words + (strings ? before : 0);
        if (words < 1 || words % size != 0 || left < 0) {
          throw damaged();
        }
        for (int i = 0; i < words / size; i++) {
          visitor.entry(row - 1 + i, column[0] - 1, source.number());
        }
      }
      source.endColumn(false);
    }
    if (column[0] != head.columns + 1) {
      throw damaged();
    }
    source.endColumn(true);
  }
}
