package dev.skerry.io.matrix;

import static dev.skerry.io.matrix.Cards.real;
import static dev.skerry.io.matrix.Cards.whole;
import static dev.skerry.io.matrix.Faults.choose;
import static dev.skerry.io.matrix.Faults.complex;
import static dev.skerry.io.matrix.Faults.damaged;
import static dev.skerry.io.matrix.Faults.fault;
import static dev.skerry.io.matrix.Faults.overLimit;

import dev.skerry.Matrix;
import dev.skerry.text.LongText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** Nastran's DMIG cards, in small, large or free fields, among any other bulk data. */
final class Dmig {
  /** A punch file may have this many lines of other cards before its first matrix. */
  static final int SOUGHT_LINES = 20_000;

  private static final int SQUARE = 1;
  private static final int SYMMETRIC = 6;
  private static final int NUMBERED_COLUMNS = 9;
  private static final int SMALL = 8;

  private final Cards cards;
  private String line;

  private Dmig(LongText text) {
    cards = new Cards(text);
    line = cards.next();
  }

  static boolean recognises(String line) {
    return line.regionMatches(true, 0, "DMIG", 0, 4)
        && line.length() > 4
        && " *,\t".indexOf(line.charAt(4)) >= 0;
  }

  /** Bulk data is in no order, so the heads are sought first. */
  static Entries read(LongText text, String variable) {
    Map<String, List<String>> heads = new LinkedHashMap<>();
    new Dmig(text)
        .forEach(
            card -> {
              if (card.get(1).equals("0") && heads.put(card.get(0), card) != null) {
                throw fault(
                    "the file holds " + card.get(0) + " twice; export each to a file of its own");
              }
            });
    String name = choose(variable.toUpperCase(Locale.ROOT), heads.keySet(), "");
    List<String> head = Objects.requireNonNull(heads.get(name));
    if (whole(head.get(3)) > 2) {
      throw complex();
    }
    int form = whole(head.get(2));
    Entries entries = Entries.ofUnknownSize();
    Nodes rows = new Nodes();
    Nodes columns = form == SQUARE || form == SYMMETRIC ? rows : new Nodes();
    // Columns that are zero are left out, but keep their numbers.
    int numbered = form == NUMBERED_COLUMNS && !head.get(7).isEmpty() ? whole(head.get(7)) : 0;
    Dmig file = new Dmig(text);
    file.forEach(
        card -> {
          if (card.get(0).equals(name) && !card.get(1).equals("0")) {
            int node = whole(card.get(1));
            for (int j = 1; node <= numbered && j < node && j <= Matrix.MOST_ROWS + 1; j++) {
              columns.index(j, 0);
            }
            file.column(
                card,
                columns.index(node, form == NUMBERED_COLUMNS ? 0 : direction(card.get(2))),
                rows,
                entries);
          }
        });
    rows.order(entries, columns);
    if (form == SYMMETRIC) {
      entries.storage = Entries.Storage.SYMMETRIC;
      entries.requireLastDiagonal();
    }
    return entries;
  }

  /** After the column, each entry has a node, a direction, a value and an imaginary part. */
  private void column(List<String> card, int column, Nodes rows, Entries entries) {
    String value = "";
    for (int at = 4; at < card.size(); at += 4) {
      if (!card.get(at).isEmpty() || !card.get(at + 2).isEmpty()) {
        value = card.get(at + 2);
        entries.add(
            rows.index(whole(card.get(at)), direction(card.get(at + 1))), column, real(value));
      }
    }
    if (value.isEmpty()) {
      throw damaged();
    }
    cards.requireWhole(value);
  }

  private static int direction(String field) {
    return field.isEmpty() ? 0 : whole(field);
  }

  /** Visits the data fields of each DMIG card, of which there are at least eight. */
  private void forEach(Consumer<List<String>> visitor) {
    cards.locating(
        () -> {
          while (!line.isEmpty()) {
            if (recognises(line)) {
              visitor.accept(card());
            } else {
              line = cards.next();
            }
          }
          return line;
        });
  }

  private List<String> card() {
    List<String> card = new ArrayList<>();
    do {
      if (!line.stripLeading().startsWith("$")) {
        addFields(line.toUpperCase(Locale.ROOT), card);
      }
      if (card.size() > 8 * Matrix.MOST_ROWS) {
        throw overLimit(Matrix.MOST_ROWS, "rows");
      }
      line = cards.next();
    } while (!line.isEmpty() && !Character.isLetter(line.charAt(0)));
    while (card.size() < SMALL) {
      card.add("");
    }
    return card;
  }

  private static void addFields(String commented, List<String> card) {
    String data =
        commented.contains("$") ? commented.substring(0, commented.indexOf('$')) : commented;
    boolean free = data.contains(",") || data.contains("\t");
    String[] cells = data.split(data.contains(",") ? "," : "\t", 12);
    int count = (free ? cells[0] : Cards.columns(data, 0, SMALL)).contains("*") ? SMALL / 2 : SMALL;
    if (cells.length > count + 2 && !cells[count + 2].isBlank()) {
      throw fault("a line has at most " + count + " fields of data; continue the card on the next");
    }
    int width = SMALL * SMALL / count;
    for (int i = 0; i < count; i++) {
      card.add(
          !free
              ? Cards.columns(data, SMALL + i * width, width)
              : i + 1 < cells.length ? cells[i + 1].strip() : "");
    }
  }
}
