package dev.skerry.cli;

import static dev.skerry.cli.Invocation.ROOT;
import static dev.skerry.cli.Invocation.skerry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One small study of each awkward kind of model. The file beside it names its values' source. */
class ModelKindsTest {
  private static final Path KINDS = ROOT.resolve("skerry-cli/src/test/resources/kinds");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          conserved-total      @ no isola
          epidemic-four-years  @ 1 isola with a stable part
          junction             @ no bifurcation
          large-units          @ 1 Hopf point
          linear-mathieu       @ linear, and unstable for a = 0.79613 to 1.19387
          other-jumps          @ than the one at the start (q1 = 0), about which the peak is 0.16
          pendulum             @ no isola
          positive-states      @ 2 Hopf points
          reactor              @ 3 folds
          symmetric-ring       @ no isola
          transistor-algebraic @ 2 folds
          vanishing-force      @ no bifurcation
          """)
  void givesItsExpectedValues(String name, String said) throws IOException {
    Invocation run = skerry("run", KINDS.resolve(name + ".toml"), "--out", folder);
    Json result = Json.read(folder.resolve("result.json"));
    assertThat(ExpectedValues.missedBy(result, Json.read(KINDS.resolve(name + ".json")))).isEmpty();
    assertThat(run.out()).contains(said);
    run.expect(0);
  }
}
