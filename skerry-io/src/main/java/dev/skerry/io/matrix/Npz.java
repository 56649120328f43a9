package dev.skerry.io.matrix;

import static dev.skerry.io.matrix.Faults.choose;
import static dev.skerry.io.matrix.Faults.damaged;
import static dev.skerry.io.matrix.Faults.fault;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** NumPy's archive: arrays by name, or the parts of one of SciPy's sparse matrices. */
final class Npz {
  private static final String ENDING = ".npy";

  private final ZipFile archive;
  private final Map<ZipEntry, CheckedInputStream> opened = new HashMap<>();

  private Npz(ZipFile archive) {
    this.archive = archive;
  }

  static Entries read(Request request) throws IOException {
    try (ZipFile archive = new ZipFile(request.file().toFile(), StandardCharsets.ISO_8859_1)) {
      List<String> names =
          archive.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(ENDING))
              .map(name -> name.substring(0, name.length() - ENDING.length()))
              .toList();
      if (names.isEmpty()) {
        throw fault("this is an archive or a workbook; unpack it, or save the sheet as CSV");
      }
      Npz parts = new Npz(archive);
      boolean sparse =
          request.variable().isEmpty() && names.contains("format") && names.contains("shape");
      Entries entries =
          sparse ? parts.sparse() : parts.open(choose(request.variable(), names, "")).dense();
      parts.requireChecksums();
      return entries;
    }
  }

  private Npy open(String name) throws IOException {
    ZipEntry entry = archive.getEntry(name + ENDING);
    if (entry == null) {
      throw damaged();
    }
    CheckedInputStream stream = new CheckedInputStream(archive.getInputStream(entry), new CRC32());
    opened.put(entry, stream);
    return new Npy(stream);
  }

  private void requireChecksums() throws IOException {
    for (Map.Entry<ZipEntry, CheckedInputStream> part : opened.entrySet()) {
      long passed = part.getValue().skip(Export.MOST_DENSE);
      if (passed == Export.MOST_DENSE
          || part.getValue().getChecksum().getValue() != part.getKey().getCrc()) {
        throw damaged();
      }
    }
  }

  private Entries sparse() throws IOException {
    Npy sizes = open("shape");
    if (sizes.shape.length != 1 || sizes.shape[0] != 2) {
      throw fault("the sparse array must have two dimensions; reshape it");
    }
    Entries entries = new Entries(sizes.index(), sizes.index());
    String format = open("format").word();
    Npy data = open("data");
    if (format.equals("dia") && data.shape.length == 2) {
      return diagonals(data, entries);
    }
    if (data.shape.length != 1 || !format.matches("csr|csc|coo")) {
      throw fault("this layout of a sparse matrix is not read; save its .tocsr()");
    }
    int count = Entries.announced(data.shape[0]);
    if (format.equals("coo")) {
      Npy rows = open("row");
      Npy columns = open("col");
      for (int e = 0; e < count; e++) {
        entries.add(rows.index(), columns.index(), data.next());
      }
      return entries;
    }
    Npy indices = open("indices");
    Npy starts = open("indptr");
    if (format.equals("csr")) {
      Entries.compressed(
          entries.rows(), starts::index, row -> entries.add(row, indices.index(), data.next()));
    } else {
      Entries.compressed(
          Entries.announced(entries.columns()),
          starts::index,
          column -> entries.add(indices.index(), column, data.next()));
    }
    return entries;
  }

  /** Each row of the data is a diagonal, by column, and is padded where it leaves the matrix. */
  private Entries diagonals(Npy data, Entries entries) throws IOException {
    Entries stored = data.dense();
    Npy offsets = open("offsets");
    long[] offset = LongStream.generate(offsets::index).limit(stored.rows()).toArray();
    stored.forEach(
        (diagonal, column, value) -> {
          long row = column - offset[diagonal];
          if (row >= 0 && row < entries.rows() && column < entries.columns()) {
            entries.add(row, column, value);
          }
        });
    return entries;
  }
}
