package dev.skerry.cli;

import static dev.skerry.cli.Invocation.skerry;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skerry.RunOptions;
import dev.skerry.Skerry;
import dev.skerry.io.ResultFile;
import dev.skerry.io.StoredResult;
import dev.skerry.io.StudyFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignCommandsTest {
  private static final String STUDY =
      """
      [model]
      equations = "q'' + c*q' + q + q^3 = F*cos(w*t)"
      frequency = "w"
      [parameters]
      c = 0.1
      F = 0.2
      [sweep]
      parameter = "w"
      range = [0.5, 2]
      [metric]
      expression = "q"
      limit = 1.25
      [steady]
      search = false
      """;
  private static final String UNCERTAIN =
      "[uncertainty]\ntolerance = { c = \"1%\", F = \"10%\" }\n";

  @TempDir Path folder;

  private Path study(String more) throws IOException {
    return Files.writeString(folder.resolve("study.toml"), STUDY + more);
  }

  @Test
  void optimiseWritesTheRunOfItsDesignWithAllItsGuidance() throws IOException {
    Path study =
        study(
            UNCERTAIN + "[design]\nvary = { c = [0.05, 0.12] }\n[probability]\ndeviation = 0.3\n");
    Path out = folder.resolve("out");

    Invocation run = skerry("optimise", study, "--out", out).expect(4);

    assertThat(run.out())
        .startsWith("Best design: c = 0.12.")
        .contains(
            "on the bound of c",
            "tighten F from ± 10 % to",
            "only c cannot",
            "that the limit is passed");
    StoredResult stored = ResultFile.read(out.resolve("result.json"));
    assertThat(stored.origin().overrides()).containsEntry("c", "0.12");
    assertThat(stored.result().guidance())
        .isEqualTo(
            Skerry.optimise(StudyFile.read(study).study(), RunOptions.defaults()).guidance());
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("Before and after", "cannot do it alone", "tolerance of F");
  }

  @Test
  void mapWritesATableAndAFigureAndSparesOtherFiles() throws IOException {
    Path out = folder.resolve("out");

    Invocation run =
        skerry("map", study(UNCERTAIN), "--vary", "F=0.02:0.25", "--format", "svg", "-o", out)
            .expect(0);

    assertThat(run.out()).contains("1 curve of folds", "A cusp lies at F = 0.05");
    assertThat(Files.readString(out.resolve("map.csv"))).contains("\n1,fold,", "\n,cusp,");
    assertThat(Files.readString(out.resolve("map.svg"))).contains("tolerance");
    Files.writeString(out.resolve("map.csv"), "mine");
    assertThat(skerry("map", study(""), "--vary", "F=0.02:0.25", "-o", out).expect(2).err())
        .contains("will not be replaced");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          design      | vary = { c = [0.2, 0.1] } | design.vary.c: the lower bound must come first
          design      | vary = { w = [1, 2] }     | design.vary.w: "w" is the swept parameter
          design      | vary = { cc = [1, 2] }    | the study has no parameter "cc"
          design      | vary = { c = 0.1 }        | design.vary.c: must be two bounds
          design      | vary = ["c"]              | design.vary: must name parameters
          probability | deviation = 0.1           | probability.deviation: nothing is uncertain
          probability | deviation = -1            | probability.deviation: -1.0 is not above zero
          """)
  void badInputIsRefusedByNameAndLine(String table, String line, String reason) throws IOException {
    Invocation run =
        skerry("optimise", study("[" + table + "]\n" + line), "-o", folder.resolve("out"));

    assertThat(run.expect(2).err()).contains("line 16", reason);
  }

  @ParameterizedTest
  @CsvSource({
    "F, NAME=FROM:TO",
    "F=2:1, lower bound",
    "w=1:2, swept",
    "G=1:2, no parameter",
    "F=a:2, not a number"
  })
  void aBadRangeOfAMapIsRefused(String vary, String reason) throws IOException {
    Invocation run = skerry("map", study(""), "--vary", vary, "-o", folder.resolve("out"));

    assertThat(run.expect(2).err()).contains("--vary " + vary, reason);
  }
}
