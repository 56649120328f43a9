package dev.skerry.io.matrix;

import static dev.skerry.io.matrix.Cards.real;
import static dev.skerry.io.matrix.Cards.whole;
import static dev.skerry.io.matrix.Faults.damaged;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** OUTPUT4 as text. */
final class Op4Text implements Op4.Source {
  private static final Pattern HEAD =
      Pattern.compile(
          " *(\\d+) *([- ]\\d+) +(\\d+) +([1-4])([A-Za-z]\\w{0,7})(?: *\\(?(?:1P,?)?\\d+[EeDd]([1-9]\\d?)\\.\\d+.*| *)");

  /** Of files whose head names no format. */
  private static final int USUAL_WIDTH = 16;

  private static final int INTEGER_WIDTH = 8;

  private final Cards cards;
  private Iterator<String> fields = Collections.emptyIterator();
  private int width = USUAL_WIDTH;
  private boolean single;

  Op4Text(Cards cards) {
    this.cards = cards;
  }

  static boolean recognises(String first) {
    return first.length() > 4 * INTEGER_WIDTH && HEAD.matcher(first).matches();
  }

  @Override
  public Optional<Op4.Head> head() {
    String line = cards.next();
    if (line.isEmpty()) {
      return Optional.empty();
    }
    Matcher parts = HEAD.matcher(Cards.columns(line, 0, 100));
    if (!parts.matches()) {
      throw damaged();
    }
    int[] numbers = IntStream.rangeClosed(1, 4).map(i -> whole(parts.group(i).strip())).toArray();
    width = parts.group(6) == null ? USUAL_WIDTH : whole(parts.group(6));
    single = numbers[3] % 2 == 1;
    return Optional.of(
        new Op4.Head(
            numbers[0],
            numbers[1],
            numbers[2],
            numbers[3],
            parts.group(5).toUpperCase(Locale.ROOT)));
  }

  @Override
  public int[] column() {
    return string(3);
  }

  @Override
  public int[] string(int words) {
    String line = cards.require();
    List<String> numbers = words == 1 ? Cards.words(line) : Cards.fields(line, INTEGER_WIDTH);
    if (numbers.size() != words || fields.hasNext()) {
      throw damaged();
    }
    return numbers.stream().mapToInt(Cards::whole).toArray();
  }

  @Override
  public int wordsInNumber(boolean inString) {
    return inString && !single ? 2 : 1;
  }

  @Override
  public double number() {
    while (!fields.hasNext()) {
      fields = cards.nextFields(width).iterator();
    }
    return real(fields.next());
  }

  @Override
  public void endColumn(boolean last) {
    if (last) {
      cards.require();
    }
  }
}
