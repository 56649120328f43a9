package dev.skerry.io.matrix;

import static dev.skerry.io.matrix.Faults.damaged;
import static dev.skerry.io.matrix.Faults.fault;

import dev.skerry.InvalidStudyException;
import dev.skerry.Matrix;
import dev.skerry.Tensor;
import dev.skerry.text.LongText;
import dev.skerry.text.TextFile;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.zip.ZipException;

/** A file with a matrix, a vector or a tensor. Its format is told from its content. */
public final class Export {
  /** The largest file. */
  public static final int LIMIT_IN_MEGABYTES = 128;

  /** The most numbers of a dense array, however well it is compressed. */
  static final int MOST_DENSE = LIMIT_IN_MEGABYTES << 17;

  private static final int HEAD = 128;

  private Export() {}

  /** The square matrix in a file. */
  public static Matrix matrix(Request request) {
    return naming(request, () -> square(read(request, Wanted.MATRIX), request))
        .source(request.source())
        .build();
  }

  /** The vector in a file, for a structure of this size with these names of nodes or none. */
  public static double[] vector(Request request, int size, List<String> nodes) {
    return naming(
        request, () -> Shapes.vector(read(request, new Wanted(1, size)), request, size, nodes));
  }

  /** The quadratic or cubic tensor in a file, for a structure of this size. */
  public static Tensor tensor(Request request, int size) {
    return naming(request, () -> Shapes.tensor(read(request, new Wanted(3, size)), size));
  }

  private static Matrix.Builder square(Entries entries, Request request) {
    if (entries.shape().length > 2) {
      throw fault("the array has more than two dimensions; save one matrix to a variable");
    }
    if (entries.rows() != entries.columns()) {
      throw fault("the matrix is " + entries.size() + ", but must be square; export all of it");
    }
    int mirror = Triangles.mirror(entries, request);
    Matrix.Builder matrix = Matrix.builder(entries.rows());
    entries.nodes.forEach(row -> matrix.node(row.node(), row.direction()));
    entries.forEach(
        (row, column, value) ->
            matrix.add(row, column, value).add(column, row, row == column ? 0 : mirror * value));
    return matrix;
  }

  private static <T> T naming(Request request, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InvalidStudyException fault) {
      throw fault.file() != null
          ? fault
          : new InvalidStudyException(
              "", request.file().toString(), 0, 0, fault.reason(), fault.suggestion());
    }
  }

  static Entries read(Request request, Wanted wanted) {
    try {
      return Files.isRegularFile(request.file()) ? byHead(request, wanted) : text(request, wanted);
    } catch (ZipException | EOFException e) {
      throw damaged();
    } catch (IOException e) {
      throw fault(TextFile.cause(e));
    }
  }

  private static Entries byHead(Request request, Wanted wanted) throws IOException {
    Path file = request.file();
    String head;
    try (InputStream stream = Files.newInputStream(file)) {
      head = new String(stream.readNBytes(HEAD), StandardCharsets.ISO_8859_1);
    }
    if (head.startsWith("MATLAB 7.3") || head.startsWith("\u0089HDF")) {
      return Hdf5.read(request, head.startsWith("MATLAB"));
    }
    if (Files.size(file) > (long) LIMIT_IN_MEGABYTES << 20) {
      throw fault(
          "the file is larger than the limit of "
              + LIMIT_IN_MEGABYTES
              + " MB; export the matrix alone and as sparse, or reduce the model");
    }
    if (head.startsWith("# Created by Octave") || head.startsWith("Octave-1-")) {
      throw fault("this is Octave's own format; save it again with save('-v7', ...)");
    }
    if (head.startsWith("\u001f\u008b")) {
      throw fault("this is an archive; unpack it");
    }
    if (head.startsWith("PK\u0003\u0004")) {
      return Npz.read(request);
    }
    try (InputStream stream = Files.newInputStream(file)) {
      if (head.startsWith(Npy.MAGIC)) {
        requireNoVariable(request);
        return new Npy(stream).dense();
      }
      if (head.length() == HEAD && (head.endsWith("\0\1IM") || head.endsWith("\1\0MI"))) {
        return Mat5.read(
            request, head.endsWith("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      }
      if (Op4Binary.recognises(head)) {
        return Op4.read(new Op4Binary(stream, head), request.variable());
      }
    }
    boolean namedMat = file.toString().toLowerCase(Locale.ROOT).endsWith(".mat");
    if (head.startsWith("MATLAB 5.0") || (namedMat && head.indexOf('\0') >= 0)) {
      throw fault(
          "this is truncated, or no MAT file of level 5; save it again with save(..., '-v7')");
    }
    return text(request, wanted);
  }

  private static Entries text(Request request, Wanted wanted) {
    try (LongText text = new LongText(request.file(), LIMIT_IN_MEGABYTES)) {
      List<String> head = new Cards(text).first(Dmig.SOUGHT_LINES);
      if (head.isEmpty()) {
        throw fault("the file is empty; export the matrix again");
      }
      Cards cards = new Cards(text);
      if (Op4Text.recognises(head.get(0))) {
        return cards.locating(() -> Op4.read(new Op4Text(cards), request.variable()));
      }
      if (head.stream().anyMatch(Dmig::recognises)) {
        return Dmig.read(text, request.variable());
      }
      requireNoVariable(request);
      if (MatrixMarket.recognises(head.get(0))) {
        return cards.locating(new MatrixMarket(cards)::read);
      }
      if (HarwellBoeing.recognises(head)) {
        Entries entries = cards.locating(new HarwellBoeing(cards)::read);
        Nodes.readBeside(request, Nodes.ANSYS, entries);
        return entries;
      }
      return new MatrixTable(text, request, wanted).read();
    }
  }

  static void requireNoVariable(Request request) {
    if (!request.variable().isEmpty()) {
      throw fault("this file has no variables; leave out \":" + request.variable() + "\"");
    }
  }
}
