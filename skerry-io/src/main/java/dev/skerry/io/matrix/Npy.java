package dev.skerry.io.matrix;

import static dev.skerry.io.matrix.Faults.complex;
import static dev.skerry.io.matrix.Faults.damaged;
import static dev.skerry.io.matrix.Faults.fault;
import static dev.skerry.io.matrix.Faults.notNumeric;

import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One array in NumPy's format, read number by number. */
final class Npy {
  static final String MAGIC = "\u0093NUMPY";

  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])(\\w)(\\d{1,2})'");
  private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([^)]*)\\)");

  final long[] shape;

  private final Bytes bytes;
  private final char kind;
  private final int size;
  private final boolean firstFastest;

  Npy(InputStream stream) {
    bytes = new Bytes(stream, ByteOrder.LITTLE_ENDIAN);
    if (!bytes.text(MAGIC.length()).equals(MAGIC)) {
      throw damaged();
    }
    String head = bytes.text((int) bytes.integer(bytes.integer(2) == 1 ? 2 : 4));
    Matcher type = TYPE.matcher(head);
    Matcher sizes = SHAPE.matcher(head);
    if (!sizes.find() || !head.matches("(?s).*'fortran_order': *(True|False).*")) {
      throw damaged();
    }
    if (!type.find()) {
      throw fault(
          "the array holds Python objects; save a sparse matrix with scipy.sparse.save_npz");
    }
    shape =
        Pattern.compile("-?\\d+")
            .matcher(sizes.group(1))
            .results()
            .mapToLong(length -> Cards.whole(length.group()))
            .toArray();
    kind = type.group(2).charAt(0);
    size = Integer.parseInt(type.group(3));
    firstFastest = head.contains("True");
    bytes.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    if (kind == 'c') {
      throw complex();
    }
  }

  double next() {
    if (kind == 'f'
        ? size != 4 && size != 8
        : "iub".indexOf(kind) < 0 || Integer.bitCount(size) != 1 || size > 8) {
      throw notNumeric("an array of type " + kind + size);
    }
    return bytes.number(kind, size);
  }

  long index() {
    return (long) next();
  }

  /** The array's one word, of bytes or of Unicode characters. */
  String word() {
    return bytes.text(kind == 'U' ? 4 * size : size).replace("\0", "");
  }

  Entries dense() {
    return Entries.dense(shape, firstFastest, this::next);
  }
}
