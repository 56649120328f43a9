package dev.skerry.cli;

import static dev.skerry.cli.Invocation.skerry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RunCommandTest {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void chooseOutput() {
    out = folder.resolve("out");
  }

  private Invocation run(Path study, String... options) {
    return skerry(
        Stream.concat(Stream.of("run", study, "--out", out), Stream.of(options)).toArray());
  }

  private Json result() throws IOException {
    return Json.read(out.resolve("result.json"));
  }

  private static void assertPeak(Json holder, double expected) {
    assertThat(holder.get("peak").get("metric").number())
        .isCloseTo(expected, withinPercentage(1e-4));
  }

  @Test
  void writesTheSummaryTheResultTheTablesAndThePage() throws IOException {
    Invocation run = run(LinearStudy.in(folder)).expect(0);

    assertThat(run.err()).isEmpty();
    assertThat(run.out()).contains("peaks at 5.025", "reaches 5.528", "F = 1.1 (10 % high)");
    assertPeak(result().get("reference"), LinearStudy.peak(0.2, 1));
    assertPeak(result().get("levels").get(0), LinearStudy.peak(0.2, 1.1));
    assertThat(out.toFile().list())
        .contains("result.json", "report.html", "reference.csv", "margins.csv", "envelope.csv")
        .noneMatch(name -> name.endsWith(".tmp"));
  }

  @Test
  void anAbsoluteToleranceIsStatedInItsOwnUnit() throws IOException {
    Path study = LinearStudy.in(folder, "radius = 0.1", "radius = 0.1\nabsolute = { F = 3 }");
    assertThat(run(study).expect(0).out()).contains("F = 1 ± 0.3 (0.7 to 1.3)");
  }

  @Test
  void setTakesNumbersAndExpressions() throws IOException {
    run(LinearStudy.in(folder), "--set", "c=1d-1", "--set", "F=30*c").expect(0);
    assertPeak(result().get("levels").get(0), LinearStudy.peak(0.1, 3.3));
  }

  @Test
  void referenceOnlyLeavesOutTheMargins() throws IOException {
    run(LinearStudy.in(folder), "--reference-only").expect(0);
    assertPeak(result().get("reference"), LinearStudy.peak(0.2, 1));
    assertThat(result().get("levels").items()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"5.3, 4, LIMIT EXCEEDED", "5.6, 0, holds"})
  void aLimitSetsTheStatusAndTheAdmissibleRadius(double limit, int status, String verdict)
      throws IOException {
    Path study = LinearStudy.in(folder, "[uncertainty]", "limit = " + limit + "\n[uncertainty]");
    assertThat(run(study).expect(status).out()).contains(verdict);
    assertThat(result().get("admissible").get("radius").number())
        .isCloseTo(limit / LinearStudy.peak(0.2, 1) - 1, withinPercentage(2e-3));
  }

  @Test
  void aTimeLimitGivesAPartialResultAndKeepsTheCompleteOne() throws IOException {
    Path study = LinearStudy.in(folder);
    run(study).expect(0);
    String complete = Files.readString(out.resolve("result.json"));

    assertThat(run(study, "--time-limit", "0").expect(3).out())
        .startsWith("PARTIAL")
        .contains("time limit");
    assertThat(result().get("status").value()).isEqualTo("partial");
    assertThat(out.resolve("result.last-complete.json")).hasContent(complete);
  }

  @Test
  void theNumberOfThreadsChangesNothing() throws IOException {
    Path study = LinearStudy.in(folder, "[\"F\"]", "[\"F\", \"c\"]");
    run(study, "--threads", "1").expect(0);
    String single = Files.readString(out.resolve("result.json"));
    run(study, "--threads", "3").expect(0);
    assertThat(single.equals(Files.readString(out.resolve("result.json")))).isTrue();
  }

  static Stream<Arguments> badStudies() {
    return Stream.of(
        arguments("c*q'", "c*(q'", "line 3", ")"),
        arguments("cos", "cso", "line 3, column 20", "did you mean \"cos\""),
        arguments("radius", "radios", "line 16, column 1", "did you mean \"radius\""),
        arguments("+ q =", "+ q + x'' =", "line 3", "equation"),
        arguments("w*t", "1.3*w*t", "line 3", "periodic"),
        arguments("F = 1", "F = 0", "line 15", "zero"));
  }

  @ParameterizedTest
  @MethodSource("badStudies")
  void aBadStudyIsRefusedWithPlaceAndCause(String clean, String typed, String place, String cause)
      throws IOException {
    Invocation run = run(LinearStudy.in(folder, clean, typed)).expect(2);
    assertThat(run.err()).contains("linear.toml, " + place, cause).doesNotContain("Exception");
    assertThat(run.out()).isEmpty();
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --set        | f=2    | did you mean "F"
          --set        | w=2    | swept parameter
          --set        | c=2*z  | --set c=2*z
          --set        | c=0,3  | --set c=0,3
          --set        | c=     | --set c=
          --set        | c      | NAME=VALUE
          --set        | q=1    | cannot also have a derivative
          --threads    | 0      | whole number
          --time-limit | soon   | such as 90
          """)
  void aBadOptionIsRefused(String option, String value, String cause) throws IOException {
    assertThat(run(LinearStudy.in(folder), option, value).expect(2).err()).contains(cause);
    assertThat(out).doesNotExist();
  }

  @Test
  void anOutputThatCannotBeAFolderIsRefusedBeforeTheWork() throws IOException {
    Path study = LinearStudy.in(folder);
    for (Object bad : new Object[] {"", study, Files.createSymbolicLink(out, Path.of("nowhere"))}) {
      assertThat(skerry("run", study, "--out", bad).expect(2).out()).isEmpty();
    }
  }

  @Test
  void aFileThatIsNotOursStopsTheRun() throws IOException {
    Path mine = Files.writeString(Files.createDirectory(out).resolve("report.html"), "mine");
    assertThat(run(LinearStudy.in(folder)).expect(2).err()).contains("will not replace");
    assertThat(mine).hasContent("mine");
  }
}
