package dev.skerry.io;

import static dev.skerry.io.StudyTexts.read;
import static dev.skerry.io.StudyTexts.refusal;
import static dev.skerry.io.StudyTexts.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.skerry.InvalidStudyException;
import dev.skerry.Labels;
import dev.skerry.Shape;
import dev.skerry.Skerry;
import dev.skerry.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tolerances, labels and units as a drawing has them. */
class DrawingTolerancesTest {
  @TempDir Path folder;

  private static String tolerances(String table) {
    return with("parameters = [\"c\", \"F\"]\nradius = 0.07", "tolerance = " + table);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{ c = \"20%\", alpha = \"±0.1\" }",
        "{ c = 20%, alpha = \"+/- 1e-1\" }",
        "{ c = \"± 20 %\", alpha = \"+-.1\" }"
      })
  void areABoxOfRadiusOne(String table) throws IOException {
    Study study = read(folder, tolerances(table)).study();
    assertThat(study.uncertain()).containsExactly("c", "alpha");
    assertThat(study.shape()).isEqualTo(Shape.BOX);
    assertThat(study.radii()).containsExactly(1.0);
    assertThat(study.scales()).isEqualTo(Map.of("c", 0.2));
    assertThat(study.absoluteTolerances()).isEqualTo(Map.of("alpha", 0.1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
      { c = 0.2 }                @ a share or an amount
      { c = "+10% -5%" }         @ midway
      { c = "+10%" }             @ midway
      { c = "0%" }               @ above zero
      { c = "2,5%" }             @ decimal point
      "20%"                      @ must name each parameter
      { c = "20%" }~radius = 0.1 @ one or the other
      """)
  void areRefusedIfAmbiguous(String table, String reason) {
    assertThat(refusal(folder, tolerances(table.replace('~', '\n')))).hasMessageContaining(reason);
  }

  @Test
  void takeTheBlameForAnUnknownParameter() throws IOException {
    StudyFile file = read(folder, tolerances("{ alpah = \"5%\" }"));
    InvalidStudyException fault =
        catchThrowableOfType(InvalidStudyException.class, () -> Skerry.run(file.study()));
    assertThat(file.locate(fault))
        .hasMessageContainingAll("uncertainty.tolerance", "did you mean \"alpha\"");
  }

  @Test
  void labelsAndUnitsReachTheStudy() throws IOException {
    String text =
        with("[sweep]", "[sweep]\nlabel = \"Drive\\nfrequency\"\nunit = \"rad/s\"")
            .replace("[metric]", "[metric]\nunit = \"µm\"");
    assertThat(read(folder, text).study().toBuilder().build().labels())
        .isEqualTo(Labels.NONE.withSweep("Drive frequency", "rad/s").withMetric("", "µm"));
  }
}
