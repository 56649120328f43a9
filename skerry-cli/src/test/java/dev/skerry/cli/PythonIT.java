package dev.skerry.cli;

import static dev.skerry.cli.Invocation.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class PythonIT {
  private static final int NO_PYTHON = 77;

  @Test
  void thePackagePassesItsLintersAndItsTests() throws Exception {
    Invocation run =
        new Shell(ROOT).run("sh", "python/check", System.getProperty("skerry.archive"));

    Tools.require(run.status() != NO_PYTHON, run.out());
    assertThat(run.status()).as(run.out() + run.err()).isZero();
  }
}
