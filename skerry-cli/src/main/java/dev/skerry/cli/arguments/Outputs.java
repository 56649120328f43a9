package dev.skerry.cli.arguments;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skerry.SteadyMotion;
import dev.skerry.cli.terminal.Faults;
import dev.skerry.io.AtomicFiles;
import dev.skerry.io.ResultFolder;
import dev.skerry.io.StoredResult;
import dev.skerry.io.Summary;
import dev.skerry.io.command.CommandText;
import dev.skerry.io.summary.WorstCases;
import dev.skerry.report.page.ReportPage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** What a run leaves behind: the summary on the screen, and the files in a folder. */
public final class Outputs {
  private static final byte[] NO_PAGE =
      "Skerry could not build this page. The results are in result.json.\n".getBytes(UTF_8);

  private final Path path;
  private final ResultFolder folder;

  /** Checks the folder, so that a bad one is refused before the work. */
  Outputs(Path path) {
    this.path = path;
    folder = ResultFolder.at(path, ReportPage.NAME);
  }

  /** The summary comes first, so that it is seen even if the disk is full. */
  public void deliver(StoredResult stored, PrintWriter out) throws IOException {
    Summary.of(stored.result()).forEach(line -> out.println(Faults.printable(line)));
    Summary.ofVerification(stored.result(), stored.verification())
        .forEach(line -> out.println(Faults.printable(line)));
    Map<String, AtomicFiles.Content> extras = new LinkedHashMap<>();
    CompletableFuture<byte[]> page = CompletableFuture.supplyAsync(() -> page(stored));
    // A fault in the page must not cost the result, so it is raised after the files are written.
    extras.put(ReportPage.NAME, stream -> stream.write(page.exceptionally(e -> NO_PAGE).join()));
    folder.write(stored, extras);
    out.println("Results are in " + path + ".");
    replay(stored)
        .ifPresent(
            command -> out.println(Faults.printable("Replay the worst motion with: " + command)));
    page.join();
  }

  /** Worth a line only if the motion is not on the curves. */
  private Optional<String> replay(StoredResult stored) {
    WorstCases worst = new WorstCases(stored.result());
    return worst
        .escape()
        .or(worst::steady)
        .filter(
            motion ->
                motion.kind() != SteadyMotion.Kind.PERIODIC
                    && motion.kind() != SteadyMotion.Kind.REST)
        .flatMap(motion -> Optional.ofNullable(stored.origin()))
        .map(origin -> new CommandText(origin.study(), origin.directory(), origin.overrides()))
        .map(commands -> commands.replay(path.toString()));
  }

  private static byte[] page(StoredResult stored) {
    ByteArrayOutputStream page = new ByteArrayOutputStream();
    try {
      ReportPage.write(stored, page);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return page.toByteArray();
  }
}
