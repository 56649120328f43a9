package dev.skerry.cli;

import static org.junit.jupiter.api.Assumptions.abort;

/** Programs that some tests need, and that a machine may lack. */
final class Tools {
  private Tools() {}

  /** Without the program, a test fails in CI. Elsewhere it is skipped, and says why. */
  static void require(boolean installed, String message) {
    if (installed) {
      return;
    }
    if (System.getenv("CI") != null) {
      throw new AssertionError(message);
    }
    System.err.println(message); // Maven does not show the reason for a skip
    abort(message);
  }
}
