package dev.skerry.cli;

import static dev.skerry.cli.Invocation.ROOT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The function file for Octave and MATLAB. */
class OctaveTest {
  private static final Path OCTAVE = Path.of("/usr/bin/octave-cli");
  private static final String LINEAR =
      """
      study.model = struct('equations', {{"q' = v", "v' = F*cos(w*t) - c*v - q"}}, 'frequency', 'w');
      study.parameters = struct('c', 0.1 + 0.2, 'F', 1);
      study.sweep = struct('parameter', 'w', 'range', [0.5; 1.5], 'at', []);
      study.metric = struct('expression', 'q', 'limit', 3);
      study.steady.search = false;
      """;

  @TempDir Path home;
  private Path folder;
  private Shell shell;

  @BeforeEach
  void provideALauncher() throws IOException {
    Tools.require(Files.exists(OCTAVE), "The Octave tests are skipped: found no " + OCTAVE);
    folder = Files.createDirectory(home.resolve("the user's folder"));
    Path launcher = home.resolve("my launcher");
    Files.writeString(
        launcher,
        "#!/bin/sh\n"
            + "exec \"$JAVA\" -XX:TieredStopAtLevel=1 -cp \"$JARS\" dev.skerry.cli.Main \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    String modules = System.getProperty("jdk.module.path", "");
    shell =
        new Shell(folder)
            .with("SKERRY_LAUNCHER", launcher)
            .with("TMPDIR", Files.createDirectory(home.resolve("temporary")))
            .with("JAVA", Path.of(System.getProperty("java.home"), "bin", "java"))
            .with("JARS", System.getProperty("java.class.path") + File.pathSeparator + modules);
  }

  private String octave(String program) throws Exception {
    Path script = Files.writeString(home.resolve("program.m"), program);
    Invocation run = shell.run(OCTAVE, "--norc", "--path", ROOT.resolve("matlab"), script);
    assertThat(home.resolve("temporary")).isEmptyDirectory();
    return run.expect(0).out();
  }

  /**
   * The first mode has w = 1.5513 and a squared tip motion of 1.9746, so it peaks at 1.9746 F / (a
   * w). The tolerances raise that by at most 15.4 %, and the weak spring changes it by under 1 %.
   */
  @Test
  void theProgramOfTheManualFindsTheWorstPeakOfAChain() throws Exception {
    String page = Files.readString(ROOT.resolve("docs/scripting.md"));
    String printed =
        octave(
            page.replaceFirst("(?s).*?```matlab\n(.*?)```.*", "$1")
                + "assert(status == 0 && isfield(result.reference.peak.orbit.start, 'q40_dot'))");

    assertThat(Double.parseDouble(printed.replace("worst peak", "")))
        .isCloseTo(1.154 * 1.9746 * 0.02 / (0.1 * 1.5513), withinPercentage(1));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theBestDampingOfALinearOscillatorIsTheMostAllowed() throws Exception {
    String printed =
        octave(
            LINEAR
                + """
                study.design.vary.c = [0.1 0.5];
                [result, status] = skerry(study, 'optimise');
                assert(status == 0 && abs(result.optimum.parameters.c - 0.5) < 1e-6);
                fprintf('%.8f', result.reference.peak.metric);
                """);

    assertThat(Double.parseDouble(printed))
        .isCloseTo(LinearStudy.peak(0.5, 1), withinPercentage(1e-3));
  }

  @Test
  void valuesArriveWholeAndABrokenLimitIsAWarning() throws Exception {
    String printed =
        octave(
            LINEAR
                + """
                study.title = ['a "b" \\ %s $HOME ' char([206 169])];
                study.metric = struct('expression', {'q', 'v'}, 'limit', {3, []});
                study.start.state = containers.Map({'q', 'v'}, {0.5, 0});
                study.uncertainty = struct('parameters', {{'c', 'F'}}, 'radius', 0.01, ...
                    'correlation', [1 0.5; 0.5 1]);
                result = skerry(study, 'verify', 'samples', 2, 'grid', true, 'out', 'my results');
                [~, id] = lastwarn();
                assert(id, 'skerry:limit');
                assert(result.study.title, study.title);
                assert(result.further_metrics.study.metric, 'v');
                assert(result.study.parameters.c == 0.1 + 0.2);
                assert(isfile(result.origin.study) && numel(result.verification) == 1);
                fprintf('%.8f', result.reference.peak.metric);
                """);

    assertThat(Double.parseDouble(printed))
        .isCloseTo(LinearStudy.peak(0.3, 1), withinPercentage(1e-3));
    assertThat(folder.resolve("my results/report.html")).isNotEmptyFile();
  }

  @Test
  void badInputIsAnErrorThatNamesTheKeyAndLeavesNothing() throws Exception {
    String printed =
        octave(
            LINEAR
                + """
                misspelt = study; misspelt.model.equations{2} = "v' = F*cos(w*t) - cc*v - q";
                imaginary = study; imaginary.parameters.c = 1i;
                chain = study;
                chain.model = struct('matrices', struct('M', [1 NaN; 0 1]), 'frequency', 'w', ...
                    'structure', struct('mass', 'M', 'stiffness', 'M'), 'forces', struct('q1', 1));
                for bad = {misspelt, imaginary, chain}
                    try
                        skerry(bad{1}, 'out', 'results');
                    catch fault
                        fprintf('%s %s\\n', fault.identifier, fault.message);
                    end
                end
                """);

    assertThat(printed)
        .contains(
            "skerry:input study.model.equations: unknown name \"cc\"",
            "skerry:input parameters.c: ",
            "skerry:input study.model.matrices.M")
        .doesNotContain("study-");
    assertThat(folder).isEmptyDirectory();
  }
}
