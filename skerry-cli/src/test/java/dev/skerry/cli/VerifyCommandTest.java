package dev.skerry.cli;

import static dev.skerry.cli.Invocation.skerry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCommandTest {
  @TempDir Path folder;

  private Invocation verify(Path study, Object... options) {
    Stream<Object> start = Stream.of("verify", study, "--out", folder.resolve("out"));
    return skerry(Stream.concat(start, Stream.of(options)).toArray());
  }

  private Json check() throws IOException {
    return Json.read(folder.resolve("out/result.json")).get("verification").get(0);
  }

  @Test
  void theSeedAloneDecidesTheRealisations() throws IOException {
    Path study = LinearStudy.in(folder);
    Invocation first = verify(study, "--samples", 6, "--seed", 7, "--threads", 1).expect(0);
    assertThat(first.out())
        .contains("Verified within radius 0.1: 6 realisations tried, none outside");
    Json seven = check();

    verify(study, "--samples", 6, "--seed", 7, "--threads", 3).expect(0);
    assertThat(check().equals(seven)).isTrue();
    verify(study, "--samples", 6, "--seed", 8).expect(0);
    assertThat(check().equals(seven)).isFalse();
  }

  @Test
  void aGridNeedsNoSeed() throws IOException {
    Path study = LinearStudy.in(folder);
    verify(study, "--samples", 5, "--grid").expect(0);
    assertThat(check().get("tried").number()).isEqualTo(5);
    assertThat(verify(study, "--grid", "--seed", 1).expect(2).err()).contains("takes no --seed");
  }

  @Test
  void anUnfinishedVerificationIsPartial() throws IOException {
    Invocation run = verify(LinearStudy.in(folder), "--samples", 1_000_000, "--time-limit", "1s");
    assertThat(run.expect(3).out()).startsWith("PARTIAL");
    assertThat(verify(LinearStudy.in(folder), "--samples", 1_000_001).expect(2).err())
        .contains("at most 1000000");
  }

  @Test
  void aStudyWithoutUncertaintyIsRefused() throws IOException {
    String table = LinearStudy.TEXT.substring(LinearStudy.TEXT.indexOf("[uncertainty]"));
    assertThat(verify(LinearStudy.in(folder, table, "")).expect(2).err()).contains("no envelope");
  }
}
