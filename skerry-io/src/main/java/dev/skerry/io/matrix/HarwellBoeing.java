package dev.skerry.io.matrix;

import static dev.skerry.io.matrix.Cards.real;
import static dev.skerry.io.matrix.Cards.whole;
import static dev.skerry.io.matrix.Faults.complex;
import static dev.skerry.io.matrix.Faults.damaged;
import static dev.skerry.io.matrix.Faults.fault;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.PrimitiveIterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The Harwell-Boeing and Rutherford-Boeing formats: compressed columns in Fortran's fields. */
final class HarwellBoeing {
  private static final Pattern TYPE =
      Pattern.compile("(?i)([RCPI][SUHZR][AE])\\h+(\\d+)\\h+(\\d+)\\h+(\\d+)[\\h\\d]*");
  private static final Pattern FORMAT =
      Pattern.compile("(?i)\\([^()]*?[IEDFG]([1-9]\\d?)[^()]*\\)");

  private final Cards cards;
  private Iterator<String> fields = Collections.emptyIterator();

  HarwellBoeing(Cards cards) {
    this.cards = cards;
  }

  /** The type stands in the third line, of which the first may be blank. */
  static boolean recognises(List<String> head) {
    return head.stream().limit(3).skip(1).anyMatch(line -> TYPE.matcher(line.strip()).matches());
  }

  Entries read() {
    List<String> counts = List.of();
    String line = cards.require();
    Matcher sizes = TYPE.matcher("");
    for (; counts.isEmpty() || !sizes.reset(line.strip()).matches(); line = cards.require()) {
      counts = Cards.words(line);
    }
    String type = sizes.group(1).toUpperCase(Locale.ROOT);
    if (type.startsWith("C")) {
      throw complex();
    }
    if (type.startsWith("P") || type.endsWith("E")) {
      throw fault(
          "the type " + type + " is no assembled matrix with values; export it as RSA or RUA");
    }
    Entries entries = new Entries(whole(sizes.group(2)), whole(sizes.group(3)));
    int count = Entries.announced(whole(sizes.group(4)));
    int[] widths =
        FORMAT
            .matcher(cards.require())
            .results()
            .mapToInt(format -> whole(format.group(1)))
            .toArray();
    if (widths.length < 3) {
      throw fault("this line must hold three Fortran formats, as in (I14) (I14) (d25.15)");
    }
    if (counts.size() > 4 && whole(counts.get(4)) > 0) {
      cards.require(); // It describes the loads, which follow the matrix.
    }
    int[] starts = indices(Entries.announced(entries.columns() + 1L), widths[0]);
    if (starts[entries.columns()] != count) {
      throw damaged();
    }
    PrimitiveIterator.OfInt start = Arrays.stream(starts).iterator();
    PrimitiveIterator.OfInt row = Arrays.stream(indices(count, widths[1])).iterator();
    Entries.compressed(
        entries.columns(),
        start::nextInt,
        column -> {
          if (!row.hasNext()) {
            throw damaged();
          }
          entries.add(row.nextInt(), column, real(field(widths[2])));
        });
    entries.storage =
        switch (type.charAt(1)) {
          case 'S', 'H' -> Entries.Storage.SYMMETRIC;
          case 'Z' -> Entries.Storage.SKEW;
          default -> Entries.Storage.GENERAL;
        };
    return entries;
  }

  private int[] indices(int count, int width) {
    int[] indices = IntStream.range(0, count).map(i -> whole(field(width)) - 1).toArray();
    if (fields.hasNext()) {
      throw damaged();
    }
    return indices;
  }

  private String field(int width) {
    while (!fields.hasNext()) {
      fields = cards.nextFields(width).iterator();
    }
    return fields.next();
  }
}
