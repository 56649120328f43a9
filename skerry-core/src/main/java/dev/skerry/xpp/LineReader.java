package dev.skerry.xpp;

import dev.skerry.text.TextFile;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the statements of a file up to "done": joins lines, drops comments, follows includes. */
final class LineReader {
  static final int LIMIT_IN_MEGABYTES = 1;
  private static final int MOST_FILES = 32;
  private static final Pattern INCLUDE = Pattern.compile("#include\\s+(\\S+)");
  private static final Pattern DONE = Pattern.compile("(?i)d[a-z]*[.;!]?|#done|done\\s[^=]*");

  private final List<Line> lines = new ArrayList<>();
  private int files;
  private long characters;

  private LineReader() {}

  static List<Line> read(Path file) {
    LineReader reader = new LineReader();
    reader.add(file);
    return OldStyle.rewritten(reader.lines);
  }

  /** A file that another names, relative to that one. */
  static Path sibling(Place place, String name) {
    try {
      Path file = place.file().resolveSibling(name);
      if (Files.isRegularFile(file)) {
        return file;
      }
    } catch (InvalidPathException impossible) {
      throw place.fault("\"" + name + "\" is not the name of a file");
    }
    throw place.fault("there is no file \"" + name + "\" beside this one");
  }

  private void add(Path file) {
    String source = TextFile.read(file, LIMIT_IN_MEGABYTES);
    characters += source.length();
    if (characters > LIMIT_IN_MEGABYTES << 20) {
      throw new Place(file, 0, 0)
          .fault("the files together are larger than the limit of " + LIMIT_IN_MEGABYTES + " MB");
    }
    String[] rows = plain(source).split("\n", -1);
    for (int row = 0; row < rows.length; row++) {
      Place place = new Place(file, row + 1, 1);
      String first = rows[row].strip();
      Matcher include = INCLUDE.matcher(first);
      if (include.matches()) {
        if (++files > MOST_FILES) {
          throw place.fault("more than " + MOST_FILES + " files are included, or one in itself");
        }
        add(sibling(place, include.group(1)));
      } else if (DONE.matcher(first).matches() || DONE.matcher(code(first)).matches()) {
        return;
      } else if (!first.startsWith("\"")) {
        Line line = new Line(place);
        String piece = code(rows[row]);
        // XPPAUT drops whatever follows the first backslash; a second one is common.
        while (piece.endsWith("\\") && row + 1 < rows.length) {
          line.append(piece.substring(0, piece.indexOf('\\')), new Place(file, ++row, 1));
          piece = code(rows[row]);
        }
        line.append(piece, new Place(file, row + 1, 1));
        if (!line.text().isBlank()) {
          lines.add(line);
        }
      }
    }
  }

  /** A row without its comment. Within braces "#" is a convolution. */
  private static String code(String row) {
    int depth = 0;
    for (int i = 0; i < row.length(); i++) {
      char c = row.charAt(i);
      depth += c == '{' ? 1 : c == '}' ? -1 : 0;
      if (c == '#' && depth <= 0) {
        return row.substring(0, i).stripTrailing();
      }
    }
    return row.stripTrailing();
  }

  /** Replaces, one for one, the characters that pasting from a document brings in. */
  private static String plain(String source) {
    return source
        .replaceAll("[\\u2212\\u2010-\\u2013]", "-")
        .replaceAll("[\\u2032\\u2019\\u00b4]", "'")
        .replaceAll("[\\u2217\\u00b7\\u22c5\\u00d7]", "*")
        .replaceAll("[\\p{Zs}\\u200b\\t\\f\\x0b]", " ");
  }
}
