package dev.skerry.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.skerry.io.json.JsonTree;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.Deflater;
import us.hebi.matlab.mat.format.CharEncoding;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/**
 * Writes {@code result.mat}: one struct with the fields of {@code result.json}, without the time
 * histories along curves. The same code lays out both, so that they cannot drift apart.
 */
final class MatResult {
  static final String NAME = "result.mat";

  private static final String BANNER = "MATLAB 5.0 MAT-file, written by Skerry";
  private static final int BANNER_LENGTH = 116;
  private static final int LONGEST_FIELD = 31;

  private MatResult() {}

  static void write(StoredResult stored, OutputStream stream) throws IOException {
    JsonTree tree = new JsonTree();
    tree.object(stored, new ResultWriter(tree)::write);
    try (MatFile mat = Mat5.newMatFile()) {
      mat.addArray("result", convert(tree.root()));
      ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(mat.getUncompressedSerializedSize()));
      Mat5.newWriter(Sinks.wrap(bytes)).setDeflateLevel(Deflater.BEST_SPEED).writeMat(mat);
      // The library's banner has the date, and the same result should give the same file.
      bytes.put(0, (BANNER + " ".repeat(BANNER_LENGTH - BANNER.length())).getBytes(US_ASCII));
      stream.write(bytes.array(), 0, bytes.position());
    }
  }

  /** A name that MATLAB accepts: a prime is spelled _dot, and any other stranger by its code. */
  private static String fieldName(String name, Set<String> taken) {
    StringBuilder plain = new StringBuilder();
    for (int c : name.codePoints().toArray()) {
      boolean allowed = c == '_' || (c < 128 && Character.isLetterOrDigit(c));
      plain.append(allowed ? Character.toString(c) : c == '\'' ? "_dot" : "u%04X".formatted(c));
    }
    if (plain.isEmpty() || !Character.isLetter(plain.charAt(0))) {
      plain.insert(0, 'x');
    }
    for (int copy = 1; ; copy++) {
      String suffix = copy == 1 ? "" : "_" + copy;
      int length = Math.min(plain.length(), LONGEST_FIELD - suffix.length());
      if (!taken.contains(plain.substring(0, length) + suffix)) {
        return plain.substring(0, length) + suffix;
      }
    }
  }

  private static Array convert(Object value) {
    if (value instanceof Map<?, ?>) {
      return structs(List.of(value));
    }
    if (value instanceof List<?> items) {
      return convertList(items);
    }
    if (value instanceof Boolean flag) {
      return Mat5.newLogicalScalar(flag);
    }
    if (value instanceof Double number) {
      return number.isNaN() ? Mat5.newMatrix(0, 0) : Mat5.newScalar(number);
    }
    String text = value.toString();
    // Octave cuts UTF-8 text short unless it is ASCII.
    return Mat5.newString(
        text, US_ASCII.newEncoder().canEncode(text) ? CharEncoding.Utf8 : CharEncoding.Utf32);
  }

  private static Array convertList(List<?> items) {
    if (items.stream().allMatch(MatResult::isNumber)) {
      Matrix column = Mat5.newMatrix(items.size(), items.isEmpty() ? 0 : 1);
      for (int i = 0; i < items.size(); i++) {
        column.setDouble(i, number(items.get(i)));
      }
      return column;
    }
    if (items.stream().allMatch(Map.class::isInstance)) {
      return structs(items);
    }
    if (items.stream().allMatch(MatResult::isPair)) {
      return pairs(items);
    }
    Cell cell = Mat5.newCell(items.size(), 1);
    for (int i = 0; i < items.size(); i++) {
      cell.set(i, convert(items.get(i)));
    }
    return cell;
  }

  private static boolean isNumber(Object value) {
    return value instanceof Double || value instanceof Boolean;
  }

  private static boolean isPair(Object value) {
    return value instanceof List<?> row
        && row.size() == 2
        && row.stream().allMatch(MatResult::isNumber);
  }

  private static double number(Object value) {
    return value instanceof Double x ? x : value.equals(true) ? 1 : 0;
  }

  private static Matrix pairs(List<?> rows) {
    Matrix matrix = Mat5.newMatrix(rows.size(), 2);
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < 2; j++) {
        matrix.setDouble(i, j, number(((List<?>) rows.get(i)).get(j)));
      }
    }
    return matrix;
  }

  private static Struct structs(List<?> objects) {
    Struct struct = Mat5.newStruct(1, objects.size());
    for (int i = 0; i < objects.size(); i++) {
      Set<String> taken = new HashSet<>();
      for (Map.Entry<?, ?> entry : ((Map<?, ?>) objects.get(i)).entrySet()) {
        String name = fieldName(entry.getKey().toString(), taken);
        taken.add(name);
        struct.set(name, i, convert(entry.getValue()));
      }
    }
    return struct;
  }
}
