package dev.skerry.cli.terminal;

import dev.skerry.InvalidStudyException;
import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;

/** Who waits for a command: by default a shell, or else the client of {@code skerry serve}. */
public interface Caller {
  Caller SHELL = new Caller() {};

  /** The topmost command, which knows who called. */
  interface Root {
    Caller caller();
  }

  /** The caller of a command that is being executed. */
  static Caller of(CommandSpec command) {
    return ((Root) command.root().userObject()).caller();
  }

  default ProgressBar progressBar(PrintWriter err) {
    return new ProgressBar(err, ProgressBar.onTerminal());
  }

  /** Whether it has asked for an early stop, other than by Ctrl-C. */
  default boolean wantsStop() {
    return false;
  }

  /** Hears of bad input, which is also reported in words. */
  default void refused(InvalidStudyException fault) {}
}
