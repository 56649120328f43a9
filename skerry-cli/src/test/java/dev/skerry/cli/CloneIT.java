package dev.skerry.cli;

import static dev.skerry.cli.Invocation.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A fresh clone of the working tree, in a path with spaces. */
@EnabledOnOs(OS.LINUX)
class CloneIT {
  @TempDir static Path home;
  private static Path clone;

  @BeforeAll
  static void makeClone() throws Exception {
    String script =
        """
        set -e
        git init -q --bare origin.git
        g() { git --git-dir=origin.git --work-tree="$0" -c user.name=test -c user.email= "$@"; }
        g add -A
        g commit -q --no-gpg-sign -m Snapshot
        git clone -q "file://$PWD/origin.git" "my clone"
        """;
    new Shell(home).run("sh", "-c", script, ROOT).expect(0);
    clone = home.resolve("my clone");
  }

  @AfterAll
  static void removeLinks() throws Exception {
    new Shell(home).run("find", ".", "-maxdepth", 2, "-type", "l", "-delete").expect(0);
  }

  @Test
  void theLauncherBuildsOnFirstUseAndWhenASourceChanges() throws Exception {
    Shell shell = new Shell(clone);
    assertThat(shell.run("./skerry", "run", "examples/duffing.toml").expect(0).out())
        .contains("reaches 1.468");
    assertThat(shell.run("git", "status", "--porcelain").out()).isEmpty();

    Path starter = clone.resolve("skerry-cli/src/main/resources/dev/skerry/cli/starter.toml");
    Files.writeString(starter, "# changed\n" + Files.readString(starter));
    Path link = Files.createSymbolicLink(home.resolve("skerry"), clone.resolve("skerry"));
    new Shell(home).with("SKERRY_CACHE", "off").run(link, "init", "new.toml").expect(0);
    assertThat(home.resolve("new.toml")).content().startsWith("# changed");
  }

  @Test
  void pipBuildsAndInstallsThePythonPackage() throws Exception {
    String script =
        """
        /usr/bin/python3 -c 'import numpy, pip, tomllib, venv' || exit 77
        set -e
        /usr/bin/python3 -m venv --system-site-packages --without-pip "$0"
        "$0/bin/python" -m pip install -q --no-index ./python
        "$0/bin/skerry" --version
        """;
    Invocation run =
        new Shell(clone)
            .with("MAVEN_OPTS", "-XX:TieredStopAtLevel=1")
            .with("SKERRY_CACHE", "off")
            .run("sh", "-c", script, home.resolve("environment"));

    Tools.require(run.status() != 77, "pip is not tried: found no Python 3.11 with pip and NumPy.");
    assertThat(run.expect(0).out()).contains("skerry " + System.getProperty("skerry.version"));
  }

  @Test
  void anotherMavenProjectUsesTheInstalledLibrary() throws Exception {
    String repository = "-Dmaven.repo.local=" + repositoryWithoutSkerry();
    Shell shell = new Shell(clone).with("MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
    shell
        .run(
            "mvn",
            "-B",
            "-q",
            repository,
            "-pl",
            "skerry-io",
            "-am",
            "-P-distribution",
            "-Dmaven.test.skip",
            "install")
        .expect(0);
    shell.run("cp", "-R", "skerry-cli/src/it/consumer", home).expect(0);

    shell
        .run(
            "mvn",
            "-B",
            repository,
            "-f",
            home.resolve("consumer"),
            "-Dskerry.version=" + System.getProperty("skerry.version"),
            "test")
        .expect(0);

    assertThat(home.resolve("consumer/target/surefire-reports/example.ConsumerTest.txt"))
        .content()
        .contains("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0");
  }

  /** Links to the user's Maven repository, so that Skerry is installed here and not there. */
  private static Path repositoryWithoutSkerry() throws IOException {
    Path repository = Files.createDirectory(home.resolve("repository"));
    try (Stream<Path> groups = Files.list(Path.of(System.getProperty("skerry.repository")))) {
      for (Path group : groups.filter(path -> !path.endsWith("dev")).toList()) {
        Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
      }
    }
    return repository;
  }
}
