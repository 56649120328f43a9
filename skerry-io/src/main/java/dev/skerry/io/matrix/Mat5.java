package dev.skerry.io.matrix;

import static dev.skerry.io.matrix.Faults.choose;
import static dev.skerry.io.matrix.Faults.complex;
import static dev.skerry.io.matrix.Faults.damaged;
import static dev.skerry.io.matrix.Faults.fault;
import static dev.skerry.io.matrix.Faults.notNumeric;

import dev.skerry.Matrix;
import dev.skerry.io.table.Row;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;

/**
 * One array of a level 5 MAT file, perhaps a field of a struct. It is streamed, since libraries
 * hold a whole variable in memory, and allocate whatever size a damaged one announces.
 */
final class Mat5 {
  private static final int HEADER = 128;
  private static final int TAG = 8;
  private static final int COMPRESSED = 15;
  private static final int STRUCT = 2;
  private static final int SPARSE = 5;
  private static final int LAST_NUMERIC = 15;
  private static final int OPAQUE = 17;
  private static final int COMPLEX = 0x800;
  private static final int MOST_DIMENSIONS = 32;

  /** The most that one variable is inflated to, with the fields that are passed over. */
  private static final long MOST_BYTES = 1L << 30;

  /** The kind and the size of a number, by the type of its element. */
  private static final String KINDS = " iuiuiuf f  iu";

  private static final int[] SIZES = {0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8};

  private final Bytes bytes;

  /** Of the array that is being read. */
  private int flags;

  private long[] shape = {};
  private String name = "";

  /** Of the element that is being read; {@code end} includes its padding. */
  private int type;

  private long length;
  private long end;

  private Mat5(Bytes bytes) {
    this.bytes = bytes;
  }

  static Entries read(Request request, ByteOrder order) throws IOException {
    Map<String, Long> offsets = new LinkedHashMap<>();
    try (FileChannel file = FileChannel.open(request.file())) {
      for (long at = HEADER; at < file.size(); ) {
        long next = at + TAG + Integer.toUnsignedLong(tag(file, at, order).getInt(4));
        if (next > file.size()) {
          throw damaged();
        }
        offsets.put(open(file, at, order).name, at);
        at = next;
      }
      // MATLAB keeps the contents of its objects in a variable without a name.
      offsets.remove("");
      Deque<String> path = new ArrayDeque<>(Arrays.asList(request.variable().split("\\.", -1)));
      String chosen = choose(path.pop(), offsets.keySet(), "");
      long at = offsets.getOrDefault(chosen, 0L);
      Mat5 variable = open(file, at, order);
      Entries entries = variable.array(chosen, path);
      // The checksum of a compressed variable is at its end.
      boolean compressed = tag(file, at, order).getInt(0) == COMPRESSED;
      while (compressed && !variable.bytes.atEnd()) {
        variable.skipTo(variable.bytes.position() + TAG);
      }
      return entries;
    }
  }

  private static ByteBuffer tag(FileChannel file, long at, ByteOrder order) throws IOException {
    ByteBuffer tag = ByteBuffer.allocate(TAG).order(order);
    if (file.read(tag, at) != TAG) {
      throw damaged();
    }
    return tag;
  }

  private static Mat5 open(FileChannel file, long at, ByteOrder order) throws IOException {
    boolean compressed = tag(file, at, order).getInt(0) == COMPRESSED;
    InputStream stream = Channels.newInputStream(file.position(compressed ? at + TAG : at));
    Mat5 variable =
        new Mat5(new Bytes(compressed ? new InflaterInputStream(stream) : stream, order));
    variable.head();
    return variable;
  }

  private void skipTo(long position) {
    if (position > MOST_BYTES) {
      throw fault(
          "the variable is over the limit of " + (MOST_BYTES >> 20) + " MB; save the matrix alone");
    }
    bytes.skip(position - bytes.position());
  }

  /** Goes on to the data of the next element. A short one shares its eight bytes with its tag. */
  private void element() {
    skipTo(end);
    int first = (int) bytes.integer(4);
    type = first & 0xFFFF;
    length = first >>> 16 != 0 ? first >>> 16 : bytes.integer(4) & 0xFFFFFFFFL;
    end = (bytes.position() + length + TAG - 1) / TAG * TAG;
  }

  /** Goes on to an element of numbers, and says how many it has. */
  private long numbers() {
    element();
    if (type >= SIZES.length || SIZES[type] == 0) {
      throw damaged();
    }
    return length / SIZES[type];
  }

  private double number() {
    return bytes.number(KINDS.charAt(type), SIZES[type]);
  }

  private int[] indices(long most) {
    int count = Entries.announced(numbers());
    if (count > most) {
      throw damaged();
    }
    return IntStream.range(0, count).map(i -> (int) number()).toArray();
  }

  private void head() {
    element();
    end = bytes.position();
    flags = 0;
    if (length > 0) {
      flags = numbers() == 2 ? (int) bytes.integer(4) : 0;
      shape =
          (flags & 0xFF) == OPAQUE
              ? shape
              : Arrays.stream(indices(MOST_DIMENSIONS)).asLongStream().toArray();
      element();
      name = bytes.text((int) length);
    }
  }

  private Entries array(String called, Deque<String> path) {
    String within = called;
    while ((flags & 0xFF) == STRUCT) {
      within += "." + field(within, path.isEmpty() ? "" : path.pop());
    }
    int kind = flags & 0xFF;
    if (!path.isEmpty()) {
      throw fault(within + " is no struct, so it has no field " + Row.quoted(path.pop()));
    }
    if (kind < SPARSE || kind > LAST_NUMERIC) {
      throw notNumeric(within);
    }
    if ((flags & COMPLEX) != 0) {
      throw complex();
    }
    if (kind == SPARSE) {
      return sparse();
    }
    if (numbers() != Arrays.stream(shape).reduce(1, (a, b) -> a * b)) {
      throw damaged();
    }
    return Entries.dense(shape, true, this::number);
  }

  /** Goes on to a field, and returns its name. */
  private String field(String struct, String wanted) {
    if (Arrays.stream(shape).anyMatch(size -> size != 1)) {
      throw fault(struct + " is an array of structs; save one of them alone");
    }
    int width = numbers() == 1 ? (int) number() : 0;
    long letters = numbers();
    if (width < 1
        || letters > Export.MOST_DENSE / MOST_DIMENSIONS
        || struct.length() > HEADER * TAG) {
      throw damaged();
    }
    List<String> names =
        Stream.generate(() -> bytes.text(width).replaceFirst("(?s)\0.*", ""))
            .limit(letters / width)
            .toList();
    String chosen = choose(wanted, names, struct + ".");
    for (int i = names.indexOf(chosen); i > 0; i--) {
      element();
    }
    head();
    return chosen;
  }

  private Entries sparse() {
    Entries entries = new Entries(shape);
    int[] rows = indices(Matrix.MOST_ENTRIES);
    int[] starts = indices(entries.columns() + 1L);
    int stored = (int) Math.min(numbers(), rows.length);
    if (starts.length <= entries.columns()
        || Arrays.stream(starts).anyMatch(start -> start > stored)) {
      throw damaged();
    }
    PrimitiveIterator.OfInt row = Arrays.stream(rows).iterator();
    Entries.compressed(
        entries.columns(),
        Arrays.stream(starts).iterator()::nextInt,
        column -> entries.add(row.nextInt(), column, number()));
    return entries;
  }
}
