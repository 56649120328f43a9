package dev.skerry.cli;

import static dev.skerry.cli.Invocation.skerry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.skerry.Backbone;
import dev.skerry.io.ResultFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackboneCommandTest {
  @Test
  void aStudyWithoutASweepIsRunStoredAndDrawn(@TempDir Path folder) throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("free.toml"),
            """
        model.equations = "q'' + 0.2*q' + k*q = 0"
        parameters.k = 4
        metric.expression = "q"
        backbone = { up_to = 2, at = 1 }
        uncertainty = { parameters = ["k"], radius = 0.21 }
        """);
    Path out = folder.resolve("out");
    Invocation run = skerry("run", study, "--out", out);
    run.expect(0);
    assertThat(run.out())
        .contains("from 2 to 2 as max(q) goes to 2, where it is 1.778 to 2.2", "from 5 % to 5 %")
        .doesNotContain("orbit");

    Backbone.Sample probe =
        ResultFile.read(out.resolve("result.json")).result().backbones().get(0).probes().get(0);
    assertThat(probe.bands().get(0).high()).isCloseTo(2.2, within(1e-6));
    assertThat(Files.readString(out.resolve("report.html"))).contains("<h2>Backbones</h2>");
    skerry("plot", out, "--format", "svg").expect(0);
    assertThat(Files.readString(out.resolve("figures/backbones.svg"))).contains("damping ratio");
    assertThat(skerry("verify", study, "--out", folder.resolve("verified")).err())
        .contains("without [sweep]");
  }
}
