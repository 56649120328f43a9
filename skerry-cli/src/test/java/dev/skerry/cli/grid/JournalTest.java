package dev.skerry.cli.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
  private static final Outcome OUTCOME =
      new Outcome(
          Outcome.Status.PARTIAL,
          0.1 + 0.2,
          2,
          3,
          Double.NaN,
          5,
          "merges",
          6,
          "",
          true,
          false,
          8,
          9,
          "chaotic",
          "ε ≤ 1",
          7);

  @TempDir Path folder;

  @Test
  void aLineTornAtAnyByteCostsThatLineAlone() throws IOException {
    Path file = folder.resolve("journal");
    long whole;
    try (Journal journal = Journal.open(file)) {
      journal.add("first", OUTCOME);
      whole = Files.size(file);
      journal.add("torn", OUTCOME);
    }
    byte[] bytes = Files.readAllBytes(file);
    for (int length = (int) whole; length < bytes.length; length++) {
      Files.write(file, Arrays.copyOf(bytes, length));
      try (Journal journal = Journal.open(file)) {
        journal.add("later", OUTCOME);
      }
      try (Journal journal = Journal.open(file)) {
        assertThat(journal.find("first")).isEqualTo(OUTCOME);
        assertThat(journal.find("torn")).isNull();
        assertThat(journal.find("later")).isEqualTo(OUTCOME);
      }
    }
  }

  @Test
  void anOutcomeThatKnowsNoSteadyMotionsIsNotRecalled() throws IOException {
    String fields = "old\tCOMPLETE\t1\t2\t3\tNaN\tNaN\t\tNaN\t\tfalse\t\t7";
    CRC32 checksum = new CRC32();
    checksum.update(fields.getBytes(StandardCharsets.UTF_8));
    Path file =
        Files.writeString(
            folder.resolve("journal"),
            "skerry grid journal 1\n" + Long.toHexString(checksum.getValue()) + "\t" + fields);
    try (Journal journal = Journal.open(file)) {
      assertThat(journal.find("old")).isNull();
    }
  }

  @Test
  void onlyOneGridHoldsIt() throws IOException {
    try (Journal unused = Journal.open(folder.resolve("journal"))) {
      assertThatThrownBy(() -> Journal.open(folder.resolve("journal")))
          .hasMessageContaining("another grid is running");
    }
  }

  @Test
  void leavesAStrangeFileAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("journal"), "Dear diary");
    assertThatThrownBy(() -> Journal.open(file)).hasMessageContaining("did not write this file");
    assertThat(file).hasContent("Dear diary");
  }
}
