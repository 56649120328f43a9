package dev.skerry.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.skerry.Result;
import dev.skerry.Skerry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The matrices of a real run of CalculiX, against its own frequencies. */
class BladeExampleTest {
  private static final Path EXAMPLE =
      Path.of(System.getProperty("skerry.root", ".."), "examples/blade");

  @Test
  void stuckJointsGiveTheFrequenciesOfCalculix(@TempDir Path folder) throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/ccx")), "needs Debian's calculix-ccx");
    Files.copy(EXAMPLE.resolve("blade.inp"), folder.resolve("blade.inp"));
    Process ccx =
        new ProcessBuilder("/usr/bin/ccx", "blade")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    assertThat(ccx.waitFor(5, TimeUnit.MINUTES)).isTrue();
    double[] expected =
        Files.readAllLines(folder.resolve("blade.dat")).stream()
            .map(line -> line.strip().split(" +"))
            .filter(row -> row.length == 5 && row[0].matches("[12]"))
            .mapToDouble(row -> Double.parseDouble(row[2]))
            .toArray();

    // CalculiX's frequencies are those without damping.
    String free =
        Files.readString(EXAMPLE.resolve("blade.toml"))
                .replaceAll("(?s)\\[(sweep|uncertainty)].*?(\n\n|$)", "")
                .replace("b = 1e-4", "b = 0\nf = 1")
            + "\n[backbone]\nat = 1e-3\nmodes = [1, 2]\n";
    Result result =
        Skerry.run(StudyFile.read(Files.writeString(folder.resolve("stuck.toml"), free)).study());

    assertThat(result.gaps()).isEmpty();
    assertThat(expected).hasSize(2);
    for (int mode = 0; mode < expected.length; mode++) {
      assertThat(result.backbones().get(mode).probes().get(0).frequency())
          .isCloseTo(expected[mode], withinPercentage(1e-3));
    }
  }
}
