package dev.skerry.io.matrix;

import static dev.skerry.io.matrix.Faults.damaged;

import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** OUTPUT4 as Fortran records, each between two marks of its length; words have 4 or 8 bytes. */
final class Op4Binary implements Op4.Source {
  private static final int WORDS_IN_HEAD = 6;

  private final Bytes bytes;
  private final int word;
  private int number;
  private int length;
  private long start;

  Op4Binary(InputStream stream, String head) {
    bytes = new Bytes(stream, head.charAt(0) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    word = (head.charAt(0) + head.charAt(3)) / WORDS_IN_HEAD;
  }

  /** The length of the first record, and then a number of columns, which is no text in UTF-32. */
  static boolean recognises(String head) {
    return head.length() > 32
        && Stream.of("\30\0\0\0", "\0\0\0\30", "0\0\0\0", "\0\0\0" + "0")
            .anyMatch(
                mark ->
                    head.startsWith(mark) && (mark.contains("\30") || head.contains("\0\0\0\0")));
  }

  @Override
  public Optional<Op4.Head> head() {
    if (bytes.atEnd()) {
      return Optional.empty();
    }
    begin();
    int[] numbers = string(4);
    String name = bytes.text(2 * word).replaceAll("[ \0]", "").toUpperCase(Locale.ROOT);
    endColumn(false);
    number = numbers[3] % 2 == 1 ? word : Double.BYTES;
    return Optional.of(new Op4.Head(numbers[0], numbers[1], numbers[2], numbers[3], name));
  }

  private void begin() {
    length = (int) bytes.integer(Integer.BYTES);
    start = bytes.position();
  }

  @Override
  public int[] column() {
    begin();
    return string(3);
  }

  @Override
  public int[] string(int words) {
    return IntStream.range(0, words).map(i -> (int) bytes.integer(word)).toArray();
  }

  @Override
  public int wordsInNumber(boolean inString) {
    return number / word;
  }

  @Override
  public double number() {
    return bytes.real(number);
  }

  @Override
  public void endColumn(boolean last) {
    bytes.skip(last ? start + length - bytes.position() : 0);
    if (bytes.position() != start + length || bytes.integer(Integer.BYTES) != length) {
      throw damaged();
    }
  }
}
