package dev.skerry.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skerry.Band;
import dev.skerry.Check;
import dev.skerry.Gap;
import dev.skerry.Level;
import dev.skerry.RunOptions;
import dev.skerry.Skerry;
import dev.skerry.Slice;
import dev.skerry.Study;
import dev.skerry.benchmark.Trial.Verdict;
import dev.skerry.io.StudyFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CampaignTest {
  private final StringWriter output = new StringWriter();

  /** Quick cases, one for each kind of nonlinear term. */
  @ParameterizedTest
  @ValueSource(ints = {3, 4, 6, 9})
  void noFreshRealisationEscapes(int number) throws IOException {
    Trial trial = Trial.of(new RandomSystem(1, number).study(), 50, RunOptions.defaults());
    assertThat(trial.verdict()).as(trial.toString()).isEqualTo(Verdict.COMPLETE);
  }

  @Test
  void anEscapeIsSilentOnlyIfTheResultClaimsToBeComplete() {
    List<Gap> gaps = List.of(new Gap("a margin", 0.1, null, "it stalled", ""));
    assertThat(verdict(List.of(), 0, 2e-4)).isEqualTo(Verdict.ESCAPE);
    assertThat(verdict(gaps, 0, 2e-4)).isEqualTo(Verdict.PARTIAL);
    assertThat(verdict(List.of(), 0, 9e-5)).isEqualTo(Verdict.COMPLETE);
  }

  @Test
  void aVerificationThatFallsShortProvesNothing() {
    assertThat(verdict(List.of(), 1, 0)).isEqualTo(Verdict.UNVERIFIED);
    assertThat(verdict(List.of(), 0, Double.NaN)).isEqualTo(Verdict.UNVERIFIED);
    assertThat(Trial.judge(List.of(), List.of(), 50, 1).verdict()).isEqualTo(Verdict.UNVERIFIED);
  }

  @Test
  void casesThatRunOutOfTimeMissTheTarget() {
    assertThat(benchmark("campaign", "--cases", "3-4,9", "--time-limit", "0")).isEqualTo(1);
    assertThat(output.toString()).contains("partial: 3 [3, 4, 9]", "MISSED");
  }

  @Test
  void writesACaseAsAStudyFile(@TempDir Path folder) throws IOException {
    assertThat(benchmark("campaign", "--cases", "17", "--write", folder.toString())).isZero();
    assertThat(StudyFile.read(folder.resolve("campaign-1-17.toml")).study().parameters())
        .isEqualTo(new RandomSystem(1, 17).study().parameters());
  }

  private static Verdict verdict(List<Gap> gaps, int unfinished, double excess) {
    Check check = new Check(0.1, 50, unfinished, excess, List.of(), 0, List.of());
    return Trial.judge(gaps, List.of(check), 50, 1).verdict();
  }

  private int benchmark(String... arguments) {
    return Benchmarks.execute(new PrintWriter(output), arguments);
  }

  @Test
  void aBandThatIsTooWideFails() throws IOException {
    Study study = new RandomSystem(1, 6).study().toBuilder().steadySearch(false).build();
    Level level = Skerry.run(study).levels().get(0);
    List<Slice> widened =
        level.envelope().stream()
            .map(
                slice ->
                    new Slice(
                        slice.at(),
                        slice.bands().stream()
                            .map(
                                band ->
                                    new Band(band.low(), band.high() + 0.2 * level.peak().metric()))
                            .toList()))
            .toList();

    assertThat(BandEdges.unreached(study, level, widened, RunOptions.defaults())).isPresent();
  }
}
