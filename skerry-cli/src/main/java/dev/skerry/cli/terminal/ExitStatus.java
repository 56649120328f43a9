package dev.skerry.cli.terminal;

import dev.skerry.Result;

/** The exit statuses, on which scripts depend. */
public final class ExitStatus {
  public static final int COMPLETE = 0;
  public static final int INTERNAL_ERROR = 1;
  public static final int BAD_INPUT = 2;
  public static final int PARTIAL = 3;
  public static final int LIMIT_EXCEEDED = 4;

  private ExitStatus() {}

  /** Partial comes first, so that 0 and 4 both promise a complete result. */
  public static int of(Result result) {
    if (!result.complete()) {
      return PARTIAL;
    }
    return result.limitExceeded() ? LIMIT_EXCEEDED : COMPLETE;
  }
}
