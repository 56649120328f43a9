package dev.skerry.cli;

import static dev.skerry.cli.Invocation.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive, unpacked read-only into a path with spaces, and started through a link. */
@EnabledOnOs(OS.LINUX)
class ArchiveIT {
  private static final String VERSION = System.getProperty("skerry.version");

  @TempDir static Path home;
  private static Path installed;
  private static Path skerry;

  @TempDir Path folder;

  @BeforeAll
  static void install() throws Exception {
    Path programs = Files.createDirectory(home.resolve("my programs"));
    Shell shell = new Shell(programs);
    shell
        .run("unzip", "-q", ROOT.resolve("skerry-cli/target/skerry-" + VERSION + ".zip"))
        .expect(0);
    installed = programs.resolve("skerry-" + VERSION);
    shell.run("chmod", "-R", "a-w", installed).expect(0);
    skerry =
        Files.createSymbolicLink(
            home.resolve("skerry"), home.relativize(installed.resolve("bin/skerry")));
  }

  private Shell shell() {
    return new Shell(folder).with("XDG_CACHE_HOME", home.resolve("my cache"));
  }

  /** The Java that runs the tests, and the newest one beside it. */
  static Stream<Path> javas() throws IOException {
    Path current = Path.of(System.getProperty("java.home")).toRealPath();
    Path newest = current;
    try (Stream<Path> others = Files.list(current.getParent())) {
      for (Path other : others.toList()) {
        newest = feature(other) > feature(newest) ? other : newest;
      }
    }
    return Stream.of(current, newest).distinct();
  }

  private static int feature(Path java) throws IOException {
    Path release = java.resolve("release");
    return Files.isReadable(release) && Files.isExecutable(java.resolve("bin/java"))
        ? Integer.parseInt(
            Files.readString(release).replaceFirst("(?s).*JAVA_VERSION=\"(\\d+).*", "$1"))
        : 0;
  }

  @ParameterizedTest
  @MethodSource("javas")
  void runsAnExampleWithoutAWarningAndWritesNothingIntoTheInstall(Path java) throws Exception {
    Shell shell = shell().with("JAVA_HOME", java);
    Invocation version = new Invocation(0, "skerry " + VERSION + "\n", "");
    assertThat(shell.run(skerry, "--version")).isEqualTo(version);
    assertThat(shell.run(skerry, "--help").expect(0).out())
        .startsWith("Usage:")
        .contains("Examples:");

    Invocation run = shell.run(skerry, "run", installed.resolve("examples/duffing.toml")).expect(0);

    assertThat(run.out()).startsWith("Worst case").contains("reaches 1.468");
    assertThat(run.err()).isEmpty();
    assertThat(folder.resolve("duffing-results/report.html")).isNotEmptyFile();
    // Permissions do not bind root, so look for what was written.
    assertThat(shell.run("find", installed, "-perm", "/222").out()).isEmpty();
  }

  @Test
  void needsNoCacheAndNoLocale() throws Exception {
    LinearStudy.in(folder);
    String script =
        "n=$(printf 'r\\303\\251sonateur'); mv linear.toml $n.toml; \"$0\" run $n.toml; s=$?; rm -r"
            + " $n*; exit $s";
    Shell shell =
        new Shell(folder)
            .with("SKERRY_CACHE", skerry.resolve("not a folder"))
            .with("LC_ALL", "C")
            .with("SKERRY_JAVA_OPTS", "-Duser.language=de -Duser.country=DE");

    Invocation run = shell.run("sh", "-c", script, skerry).expect(0);

    assertThat(run.out()).contains("5.025 at", "résonateur-results");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void bashCompletesCommandsAndOptions() throws Exception {
    String script =
        """
        source <("$0" completion)
        COMP_WORDS=(skerry ver); COMP_CWORD=1; COMP_LINE='skerry ver'; _complete_skerry; echo "${COMPREPLY[@]}"
        COMP_WORDS=(skerry run --ti); COMP_CWORD=2; COMP_LINE='skerry run --ti'; _complete_skerry; echo "${COMPREPLY[@]}"
        """;
    assertThat(shell().run("bash", "-c", script, skerry).expect(0).out().strip().split("\\s+"))
        .containsExactly("verify", "--time-limit");
  }

  private Invocation stopMidway(String signal) throws Exception {
    Shell shell = shell().with("SKERRY_JAVA_OPTS", "-Dskerry.terminal=true");
    // A build that runs in the background ignores SIGINT, and its children would too.
    try (Shell.Running running =
        shell.start(
            "env",
            "--default-signal=INT",
            skerry,
            "verify",
            LinearStudy.in(folder),
            "--samples",
            1_000_000)) {
      running.awaitOnStderr("%");
      shell.run("sh", "-c", "kill -s " + signal + " " + running.process().pid()).expect(0);
      return running.finish();
    }
  }

  @Test
  void ctrlCWritesAPartialResult() throws Exception {
    Invocation run = stopMidway("INT").expect(3);
    assertThat(run.out()).startsWith("PARTIAL");
    assertThat(run.err()).contains("Stopping");
    assertThat(Json.read(folder.resolve("linear-results/result.json")).get("status").value())
        .isEqualTo("partial");
  }

  @Test
  void neitherAKillNorAFullDiskSpoilsAnEarlierResult() throws Exception {
    Path study = LinearStudy.in(folder);
    shell().run(skerry, "run", study).expect(0);
    shell().run("cp", "-R", "linear-results", "earlier").expect(0);

    stopMidway("KILL").expect(137);
    // A limit on the size of files stands in for the full disk.
    Invocation full =
        shell().run("bash", "-c", "ulimit -f 300; exec \"$0\" run linear.toml --set F=2", skerry);

    assertThat(full.expect(1).err()).startsWith("skerry: cannot write");
    assertThat(full.out()).contains("worst peak");
    shell().run("diff", "-rq", "linear-results", "earlier").expect(0);
  }

  @Test
  void holdsTheWindowsLauncherAndALicenceForEveryLibrary() throws IOException {
    assertThat(Files.readString(installed.resolve("bin/skerry.cmd")))
        .contains("\r\n", Main.class.getName());
    assertThat(installed.resolve("LICENSE")).isNotEmptyFile();
    List<String> libraries = new ArrayList<>();
    for (String jar :
        installed.resolve("lib").toFile().list((lib, name) -> !name.startsWith("skerry"))) {
      libraries.add("`" + jar.replaceFirst("-\\d.*", "") + "`");
    }
    assertThat(Files.readString(installed.resolve("licenses/THIRD-PARTY.md"))).contains(libraries);
  }

  @ParameterizedTest
  @ValueSource(strings = {"skerry-core", "skerry-io", "skerry-report"})
  void librariesHaveSourcesAndJavadoc(String module) throws IOException {
    String stem = ROOT.resolve(module + "/target/" + module + "-" + VERSION).toString();
    try (ZipFile sources = new ZipFile(stem + "-sources.jar");
        ZipFile javadoc = new ZipFile(stem + "-javadoc.jar")) {
      assertThat(sources.getEntry("module-info.java")).isNotNull();
      assertThat(javadoc.getEntry("index.html")).isNotNull();
    }
  }
}
