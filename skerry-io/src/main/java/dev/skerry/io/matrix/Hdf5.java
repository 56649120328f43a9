package dev.skerry.io.matrix;

import static dev.skerry.io.matrix.Faults.choose;
import static dev.skerry.io.matrix.Faults.complex;
import static dev.skerry.io.matrix.Faults.damaged;
import static dev.skerry.io.matrix.Faults.fault;
import static dev.skerry.io.matrix.Faults.notNumeric;
import static dev.skerry.io.matrix.Faults.overLimit;

import dev.skerry.InvalidStudyException;
import dev.skerry.Matrix;
import dev.skerry.io.table.Row;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** One array of a MAT 7.3 file, or of a plain HDF5 file, whose last index runs fastest. */
final class Hdf5 {
  private static final String SPARSE = "MATLAB_sparse";
  private static final int DEEPEST = 32;

  private Hdf5() {}

  static Entries read(Request request, boolean matlab) {
    try (HdfFile file = new HdfFile(request.file())) {
      // jHDF fills what is missing with zeros.
      if (file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress()
          > request.file().toFile().length()) {
        throw damaged();
      }
      Deque<String> path = new ArrayDeque<>(Arrays.asList(request.variable().split("\\.", -1)));
      Node node = file;
      String within = "";
      for (int depth = 0;
          depth < DEEPEST && node instanceof Group group && !has(node, SPARSE);
          depth++) {
        if (has(node, "OCTAVE_NEW_FORMAT")) {
          throw fault("this is Octave's own format; save it again with save('-v7', ...)");
        }
        List<String> names =
            group.getChildren().keySet().stream().filter(name -> !name.startsWith("#")).toList();
        String name = choose(path.isEmpty() ? "" : path.pop(), names, within);
        node = child(group, name);
        within += name + ".";
      }
      if (!path.isEmpty()) {
        throw fault(node.getName() + " is no struct, so it has no field " + Row.quoted(path.pop()));
      }
      return node instanceof Group group ? sparse(group) : dense((Dataset) node, matlab);
    } catch (InvalidStudyException fault) {
      throw fault;
    } catch (RuntimeException | StackOverflowError e) {
      // Damage shows as a bad address or size, in whichever exception jHDF has for it.
      throw damaged();
    } catch (OutOfMemoryError e) {
      throw fault("the file is damaged, or the matrix does not fit into memory; save it as sparse");
    }
  }

  private static boolean has(Node node, String attribute) {
    return node.getAttribute(attribute) != null;
  }

  /** A link could lead to any other file. */
  private static Node child(Group group, String name) {
    Node child = group.getChild(name);
    if (child.isLink()) {
      throw fault(name + " is a link; save the matrix itself");
    }
    return child;
  }

  private static Entries dense(Dataset data, boolean matlab) {
    if (has(data, "MATLAB_empty")) {
      throw fault("the matrix is empty");
    }
    if (has(data, "MATLAB_class")
        && !data.getAttribute("MATLAB_class")
            .getData()
            .toString()
            .matches("double|single|logical|u?int\\d+")) {
      throw notNumeric(data.getName());
    }
    long[] stored = data.getDimensionsAsLong();
    long[] shape =
        IntStream.range(0, stored.length)
            .mapToLong(d -> stored[matlab ? stored.length - 1 - d : d])
            .toArray();
    return Entries.dense(shape, matlab, numbers(data, Export.MOST_DENSE));
  }

  private static Entries sparse(Group group) {
    Dataset starts = (Dataset) child(group, "jc");
    Entries entries =
        new Entries(
            ((Number) group.getAttribute(SPARSE).getData()).longValue(), starts.getSize() - 1);
    if (group.getChild("data") != null) {
      DoubleSupplier values = numbers((Dataset) child(group, "data"), Matrix.MOST_ENTRIES);
      DoubleSupplier rows = numbers((Dataset) child(group, "ir"), Matrix.MOST_ENTRIES);
      DoubleSupplier start = numbers(starts, Matrix.MOST_ENTRIES);
      Entries.compressed(
          entries.columns(),
          () -> (long) start.getAsDouble(),
          column -> entries.add((long) rows.getAsDouble(), column, values.getAsDouble()));
    }
    return entries;
  }

  /** From the raw bytes, since jHDF makes an object of each of MATLAB's unsigned indices. */
  private static DoubleSupplier numbers(Dataset data, int most) {
    if (data.isCompound()) {
      throw complex();
    }
    if (data.getSize() > most) {
      throw overLimit(most, "stored numbers");
    }
    DataType type = data.getDataType();
    char kind =
        type instanceof FloatingPoint
            ? 'f'
            : type instanceof FixedPoint fixed && !fixed.isSigned() ? 'u' : 'i';
    int size = type.getSize();
    if (!(type instanceof FloatingPoint
        ? size == 4 || size == 8
        : type instanceof FixedPoint && Integer.bitCount(size) == 1 && size <= 8)) {
      throw notNumeric(data.getName());
    }
    Bytes bytes =
        new Bytes(
            ((DatasetBase) data)
                .getDataBuffer()
                .rewind()
                .order(((OrderedDataType) type).getByteOrder()));
    return () -> bytes.number(kind, size);
  }
}
