package dev.skerry.io.matrix;

import static dev.skerry.io.matrix.Cards.real;
import static dev.skerry.io.matrix.Cards.whole;
import static dev.skerry.io.matrix.Faults.complex;
import static dev.skerry.io.matrix.Faults.fault;

import java.util.List;
import java.util.Locale;

/** The MatrixMarket exchange format: coordinate or array; general, symmetric or skew-symmetric. */
final class MatrixMarket {
  private final Cards cards;
  private Entries.Storage storage = Entries.Storage.GENERAL;
  private long announced;
  private long read;

  MatrixMarket(Cards cards) {
    this.cards = cards;
  }

  static boolean recognises(String first) {
    return first.matches("(?i)\\h*%+\\h*matrixmarket.*");
  }

  Entries read() {
    Entries entries = banner() ? coordinates() : array();
    if (!next().isEmpty()) {
      throw fault(
          "there are more than the " + announced + " entries announced; correct the header");
    }
    entries.storage = storage;
    return entries;
  }

  /** Returns whether the entries come with their coordinates. */
  private boolean banner() {
    List<String> words = Cards.words(cards.next().toLowerCase(Locale.ROOT));
    if (words.contains("complex")) {
      throw complex();
    }
    if (words.contains("pattern")) {
      throw fault("this is a pattern without values; export the matrix as real");
    }
    if (words.contains("skew-symmetric")) {
      storage = Entries.Storage.SKEW;
    } else if (words.contains("symmetric") || words.contains("hermitian")) {
      storage = Entries.Storage.SYMMETRIC;
    }
    if (words.contains("coordinate") == words.contains("array")
        || (storage == Entries.Storage.GENERAL && !words.contains("general"))) {
      throw fault(
          "the first line must read like \"%%MatrixMarket matrix coordinate real general\", or with"
              + " array or symmetric");
    }
    return words.contains("coordinate");
  }

  private Entries coordinates() {
    List<String> sizes = expect(next(), 3, "the numbers of rows, columns and entries");
    Entries entries = new Entries(whole(sizes.get(0)), whole(sizes.get(1)));
    announced = Entries.announced(whole(sizes.get(2)));
    while (read < announced) {
      List<String> entry = entry(3, "a row, a column and a value");
      int row = whole(entry.get(0));
      int column = whole(entry.get(1));
      if (row < 1 || column < 1) {
        throw fault("rows and columns count from 1, not from 0");
      }
      entries.add(row - 1, column - 1, real(entry.get(2)));
    }
    return entries;
  }

  private Entries array() {
    List<String> sizes = expect(next(), 2, "the numbers of rows and columns");
    Entries entries = new Entries(whole(sizes.get(0)), whole(sizes.get(1)));
    boolean general = storage == Entries.Storage.GENERAL;
    int skipped = storage == Entries.Storage.SKEW ? 1 : 0;
    long rows = entries.rows();
    announced = general ? rows * entries.columns() : rows * (rows + 1 - 2L * skipped) / 2;
    for (int column = 0; read < announced; column++) {
      for (int row = general ? 0 : column + skipped; row < rows; row++) {
        entries.add(row, column, real(entry(1, "one value").get(0)));
      }
    }
    return entries;
  }

  private List<String> entry(int count, String meaning) {
    List<String> words = next();
    if (words.isEmpty()) {
      throw fault(
          "the file is truncated after " + read + " of " + announced + " entries; export it again");
    }
    read++;
    cards.requireWhole(expect(words, count, meaning).get(count - 1));
    return words;
  }

  /** The words of the next line that is no comment; none at the end. */
  private List<String> next() {
    for (String line = cards.next(); !line.isEmpty(); line = cards.next()) {
      List<String> words = Cards.words(line);
      if (!words.isEmpty() && !words.get(0).startsWith("%")) {
        return words;
      }
    }
    return List.of();
  }

  private static List<String> expect(List<String> words, int count, String meaning) {
    if (words.size() != count) {
      throw fault("this line must hold " + meaning + "; if the file is truncated, export it again");
    }
    return words;
  }
}
