package dev.skerry.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Loads the classes that the common commands need. The launcher runs it once to make a start-up
 * cache, which about halves the time to start.
 */
public final class Rehearsal {
  private Rehearsal() {}

  /** Works in the empty folder that the one argument names. */
  public static void main(String[] arguments) throws IOException {
    PrintWriter silence = new PrintWriter(Writer.nullWriter());
    Path study = Path.of(arguments[0], "study.toml");
    String[] run = {"run", study.toString(), "--out", arguments[0], "--time-limit", "5"};
    Main.execute(silence, silence, "--help");
    String text = StarterStudy.duffing();
    for (String version :
        new String[] {text.replace("[sweep]", "[sweep"), text.replace("^3", "^"), text}) {
      Files.writeString(study, version);
      Main.execute(silence, silence, run);
    }
  }
}
