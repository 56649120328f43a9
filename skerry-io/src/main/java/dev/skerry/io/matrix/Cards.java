package dev.skerry.io.matrix;

import static dev.skerry.io.matrix.Faults.fault;

import dev.skerry.InvalidStudyException;
import dev.skerry.io.internal.TypedNumber;
import dev.skerry.io.table.LastNumber;
import dev.skerry.io.table.Row;
import dev.skerry.text.LongText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The lines of a program's text file, with numbers as Fortran and C write them. */
final class Cards {
  private static final int LONGEST_HEAD = 200;

  /** Nastran and three-digit exponents leave out the letter. */
  private static final Pattern FORTRAN =
      Pattern.compile("([-+]?(?:\\d++\\.\\d*+|\\.\\d++))[dD]?([-+]\\d++)");

  private final LongText.Lines lines;
  private final LastNumber last = new LastNumber();

  Cards(LongText text) {
    lines = text.lines();
  }

  /** The next line that is not blank; empty at the end. */
  String next() {
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (!line.isBlank()) {
        return line;
      }
    }
    return "";
  }

  /** The next line, which must be there. */
  String require() {
    String line = next();
    if (line.isEmpty()) {
      throw fault("the file is truncated; export it again");
    }
    return line;
  }

  /** The fields of the next line, which must be there and whole. */
  List<String> nextFields(int width) {
    String line = require();
    if (lines.unfinished() && line.stripTrailing().length() % width != 0) {
      throw fault("the file is truncated; export it again");
    }
    return fields(line, width);
  }

  /** The beginnings of the first lines. */
  List<String> first(int count) {
    return Stream.generate(this::next)
        .limit(count)
        .takeWhile(line -> !line.isEmpty())
        .map(line -> line.substring(0, Math.min(line.length(), LONGEST_HEAD)))
        .toList();
  }

  /** Takes the number that ends a line, and refuses it if the file stops within it. */
  void requireWhole(String number) {
    if (last.isCut(number, lines.unfinished())) {
      throw fault("the file is truncated within " + Row.quoted(number) + "; export it again");
    }
  }

  /** Reads, and puts any fault on the line that was reached. */
  <T> T locating(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InvalidStudyException fault) {
      if (fault.file() != null || fault.suggestion() != null) {
        throw fault;
      }
      throw lines.fault(
          fault.reason() + (lines.unfinished() ? " (the file stops within this line)" : ""));
    }
  }

  static List<String> words(String line) {
    List<String> words = new ArrayList<>();
    for (int i = 0, start = 0; i <= line.length() && words.size() < LONGEST_HEAD; i++) {
      if (i == line.length() || line.charAt(i) <= ' ' || Character.isSpaceChar(line.charAt(i))) {
        if (i > start) {
          words.add(line.substring(start, i));
        }
        start = i + 1;
      }
    }
    return words;
  }

  /** The numbers of a line, which touch where they fill fields of this width. */
  static List<String> fields(String line, int width) {
    List<String> words = words(line);
    if (words.stream().allMatch(word -> word.length() <= width)) {
      return words;
    }
    return IntStream.range(0, (line.stripTrailing().length() + width - 1) / width)
        .mapToObj(i -> columns(line, i * width, width))
        .toList();
  }

  /** A field without its padding; empty beyond the line's end. */
  static String columns(String line, int start, int width) {
    return line.substring(Math.min(start, line.length()), Math.min(start + width, line.length()))
        .strip();
  }

  static double real(String text) {
    // Nearly every number is plain, and is then spared the patterns.
    if (text.chars().allMatch(c -> "0123456789.-+eE".indexOf(c) >= 0)) {
      try {
        return Double.parseDouble(text);
      } catch (NumberFormatException notPlain) {
        return unusual(text);
      }
    }
    return unusual(text);
  }

  private static double unusual(String text) {
    Matcher parts = FORTRAN.matcher(text);
    if (parts.matches()) {
      return Double.parseDouble(parts.group(1) + "e" + parts.group(2));
    }
    return TypedNumber.parse(text)
        .orElseThrow(
            () ->
                fault(
                    Row.quoted(text)
                        + (text.contains(",")
                            ? " has a comma; this format needs decimal points"
                            : " is not a finite number")));
  }

  static int whole(String text) {
    double number = real(text);
    if (number != Math.rint(number)) {
      throw fault(Row.quoted(text) + " must be a whole number");
    }
    return (int) number;
  }
}
