package dev.skerry.cli;

import static dev.skerry.cli.Invocation.skerry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Past a limit comes a short refusal, not a hang. The build runs this in a heap of 256 MB. */
@Timeout(120)
class LimitsTest {
  private static final String FORCE = "F*cos(w*t)";

  @TempDir Path folder;

  private static String numbered(String pattern, int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> pattern.formatted(i, i - 1))
        .collect(Collectors.joining());
  }

  static Stream<Arguments> excesses() {
    return Stream.of(
        arguments("1 MB", "[sweep]", "#".repeat(1 << 20) + "\n[sweep]"),
        arguments("20000 lines", "[sweep]", "a = 1\n".repeat(150_000) + "[sweep]"),
        arguments("100000 items", "0.1", "[" + "1,".repeat(400_000) + "]"),
        arguments("16 levels", "0.1", "[".repeat(900_000)),
        arguments("16 levels", "radius", "a.".repeat(400_000) + "radius"),
        arguments("500000 characters", FORCE, FORCE + " + q".repeat(200_000)),
        arguments("100 deep", FORCE, "(".repeat(200_000)),
        arguments("order 20", "q''", "q" + "'".repeat(400)),
        arguments("the limit is 1000", FORCE, FORCE + numbered("\nx%1$d'' + x%1$d = q", 600)),
        arguments(
            "500000 operations",
            FORCE,
            "f40(q)\nf0(u) = sin(u)" + numbered("\nf%1$d(u) = f%2$d(u + %1$d) * f%2$d(2*u)", 40)),
        arguments("at most 200", "[\"F\"]", "[" + numbered("p%d, ", 201) + "]"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("excesses")
  void namesTheLimit(String limit, String clean, String typed) throws IOException {
    Invocation run =
        skerry("run", LinearStudy.in(folder, clean, typed), "--out", folder.resolve("out"));
    assertThat(run.expect(2).err().replace(folder.toString(), ""))
        .contains(limit)
        .hasSizeLessThan(700);
  }

  @Test
  void aStudyJustBelowTheLimitOnLinesRuns() throws IOException {
    Path study = LinearStudy.in(folder, "[sweep]", numbered("p%d = 1\n", 19_900) + "[sweep]");
    Invocation run = skerry("run", study, "--reference-only", "--out", folder.resolve("out"));
    assertThat(run.expect(0).out()).contains("peaks at 5.025 ");
  }
}
