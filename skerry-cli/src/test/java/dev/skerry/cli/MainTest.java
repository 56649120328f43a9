package dev.skerry.cli;

import static dev.skerry.cli.Invocation.skerry;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skerry.cli.terminal.Faults;
import dev.skerry.cli.terminal.ProgressBar;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MainTest {
  static List<String> commands() {
    String help = skerry("--help").expect(0).out();
    String list = help.substring(help.indexOf("Commands:"), help.indexOf("Exit status:"));
    return Pattern.compile("(?m)^  (\\w+) ").matcher(list).results().map(m -> m.group(1)).toList();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasHelpWithAnExample(String command) {
    Invocation help = skerry(command, "--help").expect(0);
    assertThat(help.out()).contains("Usage: skerry " + command, "Example");
    assertThat(skerry("help", command)).isEqualTo(help);
  }

  @Test
  void withNoArgumentsItShowsTheHelpAsAnError() {
    assertThat(skerry().expect(2).err()).isEqualTo(skerry("help").out());
  }

  @Test
  void aMistypedCommandOrOptionGetsASuggestion() {
    assertThat(skerry("a.toml").expect(2).err()).contains("skerry run a.toml");
    assertThat(skerry("plto").expect(2).err()).contains("plto", "skerry plot");
    assertThat(skerry("run", "a.toml", "--thread", "2").expect(2).err())
        .contains("--threads", "skerry run --help");
  }

  @Test
  void anInternalErrorHasNoStackTrace() {
    StringWriter err = new StringWriter();
    assertThat(Faults.report(new IllegalStateException("lost"), new PrintWriter(err))).isEqualTo(1);
    assertThat(err.toString()).contains("internal error", "lost").doesNotContain("\tat ");
  }

  @Test
  void theProgressBarDrawsOnlyOnATerminalAndWipesItself() {
    for (boolean terminal : new boolean[] {false, true}) {
      StringWriter err = new StringWriter();
      try (ProgressBar bar = new ProgressBar(new PrintWriter(err), terminal)) {
        bar.update("1 of 2 designs", 0.5);
      }
      assertThat(err.toString())
          .matches(terminal ? "(\r0:\\d\\d \\[#{10}-{10}] 50% 1 of 2 designs)+\r {46}\r" : "");
    }
  }
}
