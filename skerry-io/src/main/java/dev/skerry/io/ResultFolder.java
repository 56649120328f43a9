package dev.skerry.io;

import dev.skerry.InvalidStudyException;
import dev.skerry.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The folder that a run writes into. It replaces earlier results there, and nothing else. */
public final class ResultFolder {
  private static final String LAST_COMPLETE = "result.last-complete.json";
  private static final int HEAD_BYTES = 4096;

  private final Path folder;

  private ResultFolder(Path folder) {
    this.folder = folder;
  }

  /**
   * Checks that a result can go into a folder, before the work of computing it. Writes nothing.
   *
   * @param extraNames the files that will be written beside {@code result.json} and the tables
   * @throws InvalidStudyException if it cannot be written, or a file that is not ours is in the way
   */
  public static ResultFolder at(Path folder, String... extraNames) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing)) {
      throw FileFaults.of(existing, "this is a file, but results go into a folder");
    }
    if (!Files.isWritable(existing)) {
      throw FileFaults.of(
          folder, "results cannot be written here; choose another folder with --out");
    }
    List<String> names = new ArrayList<>(List.of(ResultFile.NAME));
    names.addAll(Tables.NAMES);
    names.addAll(List.of(extraNames));
    if (!head(folder.resolve(ResultFile.NAME)).contains("\"generator\": \"skerry\"")) {
      names.forEach(name -> requireOurs(folder.resolve(name)));
    }
    // People save their own work under these names too, also beside results that lack them.
    requireOurs(folder.resolve(Tables.STEADY_NAME));
    requireOurs(folder.resolve(MatResult.NAME));
    return new ResultFolder(folder);
  }

  private static void requireOurs(Path file) {
    String head = head(file);
    if (!head.isEmpty() && !head.contains("skerry") && !Tables.startsTable(head)) {
      throw FileFaults.of(
          file,
          "Skerry did not write this file and will not replace it; move it, or choose another"
              + " folder with --out");
    }
  }

  private static String head(Path file) {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (InputStream stream = Files.newInputStream(file)) {
      return new String(stream.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1)
          .toLowerCase(Locale.ROOT);
    } catch (IOException e) {
      throw FileFaults.of(file, TextFile.cause(e));
    }
  }

  /**
   * Writes {@code result.json}, its MAT file, the tables and the extra files, all or none. A
   * complete result that a partial one replaces is kept as {@code result.last-complete.json}.
   */
  public void write(StoredResult stored, Map<String, AtomicFiles.Content> extras)
      throws IOException {
    Path json = folder.resolve(ResultFile.NAME);
    Map<Path, AtomicFiles.Content> files = new LinkedHashMap<>();
    if (!stored.result().complete() && head(json).contains("\"status\": \"complete\"")) {
      files.put(folder.resolve(LAST_COMPLETE), stream -> Files.copy(json, stream));
    }
    files.put(json, stream -> ResultFile.write(stored, stream));
    files.put(folder.resolve(MatResult.NAME), stream -> MatResult.write(stored, stream));
    Tables.of(stored.result())
        .forEach((name, text) -> files.put(folder.resolve(name), AtomicFiles.Content.of(text)));
    extras.forEach((name, content) -> files.put(folder.resolve(name), content));
    if (Files.isDirectory(folder)) {
      AtomicFiles.removeAbandonedDrafts(folder);
    }
    AtomicFiles.write(files);
  }
}
