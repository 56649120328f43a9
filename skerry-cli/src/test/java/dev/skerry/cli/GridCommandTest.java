package dev.skerry.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.skerry.Check;
import dev.skerry.Result;
import dev.skerry.RunOptions;
import dev.skerry.Sampling;
import dev.skerry.cli.grid.Design;
import dev.skerry.cli.grid.LocalWorkers;
import dev.skerry.cli.grid.StudySource;
import dev.skerry.cli.grid.Workers;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class GridCommandTest {
  @TempDir Path folder;
  private Path study;
  private Path results;
  private StringWriter output = new StringWriter();
  private final List<Design> computed = new ArrayList<>();

  @BeforeEach
  void writeStudy() throws IOException {
    study = Files.writeString(folder.resolve("study.toml"), LinearStudy.TEXT);
    results = folder.resolve("results");
  }

  @Test
  void tabulatesTheClosedFormsOfALinearOscillator() throws IOException {
    Files.writeString(study, LinearStudy.TEXT.replace("[metric]", "[metric]\nlimit = 5.8"));
    assertThat(grid("--vary", "c=0.2:0.4:3", "--vary", "F=1,1.1")).isEqualTo(4);
    assertThat(table()).hasSize(6);
    for (CSVRecord row : table()) {
      double c = number(row, "c");
      double peak = number(row, "F") / (c * Math.sqrt(1 - c * c / 4));
      assertClose(row, "reference_peak", peak);
      assertClose(row, "worst_peak", 1.1 * peak);
      assertClose(row, "worst_peak_at", Math.sqrt(1 - c * c / 2));
      assertThat(row.get("status")).isEqualTo("complete");
      assertThat(row.get("isola")).isEqualTo("false");
      assertThat(row.get("critical_radius")).isEmpty();
      assertThat(row.get("limit_exceeded")).isEqualTo(String.valueOf(1.1 * peak > 5.8));
      if (c == 0.2) {
        assertClose(row, "admissible_radius", 5.8 / peak - 1);
      }
    }
    assertThat(results.resolve("grid-map.svg")).content().contains("safe up to radius 0.1");
  }

  /** The critical radius is from an independent harmonic-balance code. */
  @Test
  void tellsDesignsWithAnIsolaFromSafeOnes() throws IOException {
    study = Path.of(System.getProperty("skerry.root"), "examples", "isola-birth.toml");
    assertThat(grid("--vary", "c3=-0.63,-0.6,-0.5")).isZero();
    assertThat(column("isola_within")).containsExactly("0.0", "0.05", "");
    assertThat(column("isola")).containsExactly("true", "true", "false");
    assertClose(table().get(1), "critical_radius", 0.0080681594);
    assertThat(table().get(1).get("critical_change")).isEqualTo("appears");
  }

  @Test
  void aFailedDesignDoesNotStopTheRest() throws IOException {
    assertThat(grid("--vary", "F=0,1,2")).isEqualTo(3);
    assertThat(column("status")).containsExactly("failed", "complete", "complete");
    assertThat(table().get(0).get("reason")).contains("F");
    assertThat(table().get(0).get("isola")).isEmpty();
  }

  @Test
  @Timeout(120)
  void goesOnAfterAKillWithoutRedoingADesign() throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(arguments("--vary", "F=1:5000:5000", "--threads", "1"));
    Process process = new ProcessBuilder(command).inheritIO().start();
    try {
      while (process.isAlive() && journalled() < 4) {
        Thread.sleep(10);
      }
      assertThat(grid("--vary", "F=1")).isEqualTo(2);
      assertThat(output.toString()).contains("another grid is running");
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(grid("--vary", "F=1,2,3,0.5")).isZero();
    assertThat(computed).map(Design::values).containsExactly(List.of(0.5));
    String resumed = Files.readString(results.resolve("grid.csv"));
    results = folder.resolve("afresh");
    assertThat(grid("--vary", "F=1,2,3,0.5", "--threads", "2")).isZero();
    assertThat(results.resolve("grid.csv")).hasContent(resumed);
  }

  @Test
  void aChangedStudyIsComputedAgain() throws IOException {
    grid("--vary", "F=1");
    grid("--vary", "F=1", "--format", "png");
    assertThat(computed).isEmpty();
    assertThat(results.resolve("grid-map.png")).isNotEmptyFile();
    grid("--vary", "F=1", "--set", "c=0.3");
    assertThat(computed).hasSize(1);
    Files.writeString(study, LinearStudy.TEXT.replace("0.1", "0.2"));
    grid("--vary", "F=1");
    assertThat(computed).hasSize(1);
  }

  @Test
  void aStoppedGridWritesWhatItHasAndGoesOnLater() throws IOException {
    grid("--vary", "F=1");
    assertThat(grid("--vary", "F=1,2", "--time-limit", "0")).isEqualTo(3);
    assertThat(column("status")).containsExactly("complete", "pending");
    assertThat(grid("--vary", "F=1,2")).isZero();
    assertThat(computed).hasSize(1);
  }

  @Test
  void aDesignThatRanOutOfTimeIsTriedAgainOnlyWithAnotherLimit() throws IOException {
    assertThat(grid("--vary", "F=1", "--design-time-limit", "0")).isEqualTo(3);
    assertThat(column("status")).containsExactly("partial");
    grid("--vary", "F=1", "--design-time-limit", "0");
    assertThat(computed).isEmpty();
    assertThat(grid("--vary", "F=1", "--design-time-limit", "1h")).isZero();
  }

  @Test
  void labelsStayTextAndEqualDesignsAreComputedOnce() throws IOException {
    Path designs = Files.writeString(folder.resolve("d.csv"), "name;c\n=1+1;0,3\nsame;0,3\n");
    assertThat(grid("--designs", designs.toString())).isZero();
    assertThat(column("name")).containsExactly("'=1+1", "same");
    assertThat(computed).hasSize(1);
  }

  @Test
  void aFaultInTheStudyIsRefusedBeforeAnyWork() throws IOException {
    Files.writeString(study, LinearStudy.TEXT.replace("c*q'", "c*(q'"));
    assertThat(grid("--vary", "F=1:2:50")).isEqualTo(2);
    assertThat(output.toString()).contains("study.toml, line 3");
    assertThat(results).doesNotExist();
  }

  @Test
  void refusesArgumentsThatContradictEachOther() {
    assertThat(grid()).isEqualTo(2);
    assertThat(grid("--vary", "F=1,2", "--set", "F=3")).isEqualTo(2);
    assertThat(grid("--vary", "F=1,2", "--map", "c")).isEqualTo(2);
    assertThat(output.toString()).contains("--map c: choose one or two of F");
  }

  @Test
  void neverReplacesATableThatIsNotItsOwn() throws IOException {
    Path theirs = Files.writeString(Files.createDirectory(results).resolve("grid.csv"), "c\n0.3\n");
    assertThat(grid("--designs", theirs.toString())).isEqualTo(2);
    assertThat(theirs).hasContent("c\n0.3\n");
  }

  private int grid(String... arguments) {
    computed.clear();
    output = new StringWriter();
    PrintWriter writer = new PrintWriter(output);
    return Main.execute(
        new Counting(), writer, writer, arguments(arguments).toArray(String[]::new));
  }

  private List<String> arguments(String... more) {
    return Stream.concat(
            Stream.of("grid", study.toString(), "--out", results.toString()), Stream.of(more))
        .toList();
  }

  private long journalled() throws IOException {
    Path journal = results.resolve("grid.journal");
    return Files.exists(journal) ? Files.readString(journal).lines().count() - 1 : 0;
  }

  private List<CSVRecord> table() throws IOException {
    CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
    return CSVParser.parse(Files.readString(results.resolve("grid.csv")), format).getRecords();
  }

  private List<String> column(String name) throws IOException {
    return table().stream().map(row -> row.get(name)).toList();
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private static void assertClose(CSVRecord row, String column, double expected) {
    assertThat(number(row, column)).as(column).isCloseTo(expected, withinPercentage(2e-3));
  }

  private final class Counting implements Workers {
    private final Workers local = new LocalWorkers();

    @Override
    public void run(StudySource source, List<Design> designs, RunOptions options, Listener listener)
        throws IOException {
      computed.addAll(designs);
      local.run(source, designs, options, listener);
    }

    @Override
    public List<Check> verify(
        StudySource source, Sampling sampling, RunOptions options, Consumer<Result> result) {
      return local.verify(source, sampling, options, result);
    }
  }
}
