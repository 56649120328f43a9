package dev.skerry.io.command;

import java.util.LinkedHashMap;
import java.util.Map;

/** Commands for a user to copy, quoted for the shell that the study was run from. */
public record CommandText(String study, String directory, Map<String, String> overrides) {
  /** Computes the response at the overridden values alone, with these changed. */
  public String rerun(Map<String, String> changed) {
    Map<String, String> values = new LinkedHashMap<>(overrides);
    values.putAll(changed);
    StringBuilder command = new StringBuilder(start("run") + " --reference-only");
    values.forEach((name, value) -> command.append(setting(name, value)));
    return command.toString();
  }

  /** " --set c=0.1". */
  public String setting(String name, String value) {
    return " --set " + quoted(name + "=" + value);
  }

  /** Integrates the worst steady motion of the result in a folder. */
  public String replay(String folder) {
    return start("simulate") + " --from " + path(folder);
  }

  private String start(String command) {
    return quoted(System.getProperty("skerry.command", "skerry"))
        + " "
        + command
        + " "
        + path(study);
  }

  private String path(String path) {
    return quoted(path.startsWith("-") ? "./" + path : path);
  }

  /** Double quotes wherever cmd and a POSIX shell read them alike. */
  private String quoted(String word) {
    if (word.matches("[\\w./=+:,-]+")) {
      return word;
    }
    if (directory.matches("(?s)([A-Za-z]:|\\\\)\\\\.*")) {
      // Backslashes before a quote are halved, and cmd expands a percent sign even within quotes.
      String inner =
          word.replaceAll("(\\\\+)(?=[\"%]|$)", "$1$1")
              .replace("\"", "\"\"")
              .replace("%", "\"^%\"");
      return '"' + inner + '"';
    }
    return word.matches("[^\"$`!\\\\]*")
        ? '"' + word + '"'
        : "'" + word.replace("'", "'\\''") + "'";
  }
}
