package dev.skerry.cli.terminal;

import dev.skerry.InvalidStudyException;
import dev.skerry.text.TextFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns a failure into a message and an exit status. */
public final class Faults {
  private static final int CONTEXT = 60;
  private static final int LARGEST_QUOTED_FILE_IN_MEGABYTES = 4;

  private Faults() {}

  public static int reportUsage(ParameterException fault, PrintWriter err) {
    err.println("skerry: " + fault.getMessage());
    if (fault instanceof UnmatchedArgumentException unmatched
        && fault.getCommandLine().getParent() == null
        && unmatched.getUnmatched().get(0).endsWith(".toml")) {
      err.println("Did you mean: skerry run " + unmatched.getUnmatched().get(0) + "?");
    } else {
      UnmatchedArgumentException.printSuggestions(fault, err);
    }
    String command = fault.getCommandLine().getCommandSpec().qualifiedName();
    err.println("See \"" + command + " --help\".");
    return ExitStatus.BAD_INPUT;
  }

  public static int report(Throwable fault, PrintWriter err) {
    if (System.getenv("SKERRY_DEBUG") != null) {
      fault.printStackTrace(err);
    }
    if (fault instanceof InvalidStudyException invalid) {
      err.println("skerry: " + printable(invalid.getMessage()));
      sourceLine(invalid).ifPresent(line -> quote(line, invalid.column(), err));
      return ExitStatus.BAD_INPUT;
    }
    if (isOutOfMemory(fault)) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      err.println(
          "skerry: the "
              + megabytes
              + " MB of memory ran out; allow more, as with SKERRY_JAVA_OPTS=-Xmx"
              + 2 * megabytes
              + "m, or use fewer --threads");
    } else if (fault instanceof IOException || fault instanceof UncheckedIOException) {
      err.println("skerry: " + fault.getMessage());
    } else {
      err.println("skerry: internal error: " + fault);
      err.println(
          "This is a fault in Skerry. Run again with SKERRY_DEBUG=1 for the details to report.");
    }
    return ExitStatus.INTERNAL_ERROR;
  }

  private static boolean isOutOfMemory(Throwable fault) {
    return fault instanceof OutOfMemoryError || fault.getCause() instanceof OutOfMemoryError;
  }

  /** Text from a file, without the control characters that a terminal would act on. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  private static Optional<String> sourceLine(InvalidStudyException fault) {
    String file = fault.file();
    if (file == null || fault.line() < 1 || !Files.isRegularFile(Path.of(file))) {
      return Optional.empty();
    }
    try {
      String text = TextFile.read(Path.of(file), LARGEST_QUOTED_FILE_IN_MEGABYTES);
      return text.lines().skip(fault.line() - 1L).findFirst().filter(line -> !line.isBlank());
    } catch (InvalidStudyException unreadable) {
      return Optional.empty();
    }
  }

  private static void quote(String line, int column, PrintWriter err) {
    int caret = Math.min(Math.max(column - 1, 0), line.length());
    int from = Math.max(0, caret - CONTEXT);
    int to = Math.min(line.length(), caret + CONTEXT);
    err.println("    " + printable(line.substring(from, to)));
    if (column > 0) {
      err.println("    " + " ".repeat(line.codePointCount(from, caret)) + "^");
    }
  }
}
