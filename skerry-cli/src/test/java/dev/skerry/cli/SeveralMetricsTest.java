package dev.skerry.cli;

import static dev.skerry.cli.Invocation.skerry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.skerry.io.ResultFile;
import dev.skerry.io.StoredResult;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeveralMetricsTest {
  @TempDir Path folder;

  /** The displacement keeps to its limit. The velocity peaks at F / c = 5.5, at w = 1. */
  private Path study(String velocity) throws IOException {
    return LinearStudy.in(
        folder,
        "[metric]\nexpression = \"q\"",
        """
        [[metric]]
        expression = "q"
        limit = 6
        [[metric]]
        expression = "%s"
        label = "Velocity"
        unit = "m/s"
        limit = 5.25"""
            .formatted(velocity));
  }

  @Test
  void theLimitOfTheSecondDecidesAndReleasedFieldsDescribeTheFirst() throws IOException {
    Path out = folder.resolve("out");
    Invocation run = skerry("verify", study("q'"), "--samples", 2, "--out", out).expect(4);

    assertThat(run.out())
        .startsWith("LIMIT EXCEEDED within radius 0.1: Velocity reaches 5.5 m/s")
        .contains("limit of 5.25 m/s", "The limit of 6 holds")
        .contains("[Velocity] For the limit to hold, tighten F")
        .contains("[Velocity] Admissible radius: the limit holds up to radius 0.05.");
    StoredResult stored = ResultFile.read(out);
    assertThat(stored.result().limitExceeded()).isTrue();
    assertThat(stored.result().levels().get(0).peak().metric())
        .isCloseTo(LinearStudy.peak(0.2, 1.1), withinPercentage(1e-4));
    StoredResult second = stored.byMetric().get(1);
    assertThat(second.result().levels().get(0).peak().metric())
        .isCloseTo(5.5, withinPercentage(1e-4));
    assertThat(second.verification().get(0).tried()).isEqualTo(2);
    assertThat(out.resolve("report.html")).content().contains("<h3>Velocity</h3>");

    Path figure = folder.resolve("velocity.svg");
    skerry("plot", out, "--metric", 2, "--out", figure).expect(0);
    assertThat(figure).content().contains("Velocity (m/s)");
    assertThat(skerry("report", out, "--metric", 3).expect(2).err()).contains("only 2 metrics");
  }

  @Test
  void aFaultInTheSecondHasItsPlace() throws IOException {
    assertThat(skerry("run", study("2*v"), "--out", folder.resolve("out")).expect(2).err())
        .contains("line 16, column 17", "unknown name \"v\"");
  }
}
