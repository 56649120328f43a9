package dev.skerry.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OriginTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      /work    | my study.toml       | "my study.toml"
      /work    | it's $5.toml        | 'it'\\''s $5.toml'
      C:\\work  | it's $5.toml        | "it's $5.toml"
      C:\\work  | a b\\c&d.toml        | "a b\\c&d.toml"
      \\\\nas\\x  | 10%PATH%.toml       | "10"^%"PATH"^%".toml"
      """)
  void aCommandIsQuotedForTheShellThatRanTheStudy(String directory, String study, String quoted) {
    assertThat(new Origin(study, directory, Map.of()).rerunCommand(Map.of("F", 0.25)))
        .endsWith(" run " + quoted + " --reference-only --set F=0.25");
  }
}
