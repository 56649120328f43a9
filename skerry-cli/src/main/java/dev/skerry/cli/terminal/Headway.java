package dev.skerry.cli.terminal;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How far a command has come, and the line that says so.
 *
 * <p>An analysis finds more to do as it goes, so no share of it can be called done: it shows its
 * stage and the time. Only a grid's designs and a verification's samples are counted beforehand,
 * and they get a percentage and an estimate of the time left.
 *
 * @param fraction of the counted work; null while the amount of work is unknown
 * @param seconds since the command started to compute
 * @param countedSince the value of {@code seconds} at which the count began
 * @param countedFrom the fraction then, which is not zero for a grid that is resumed
 */
public record Headway(
    String stage,
    @Nullable Double fraction,
    double seconds,
    double countedSince,
    double countedFrom) {
  static final Headway START = new Headway("", null, 0, 0, 0);

  private static final Pattern COUNTED = Pattern.compile("verif.*|\\d+ of \\d+ .*");
  private static final int CELLS = 20;
  private static final int SLIDER = 3;
  private static final int CELLS_A_SECOND = 5;
  private static final int LONGEST_STAGE = 32;
  private static final double SECONDS_BEFORE_AN_ESTIMATE = 2;

  /** After a report that this fraction of a stage is done. */
  Headway after(String reported, double done, double now) {
    if (!COUNTED.matcher(reported).matches()) {
      return new Headway(reported, null, now, 0, 0);
    }
    double share = Math.max(0, Math.min(1, done));
    if (fraction == null || share == 0) {
      return new Headway(reported, share, now, now, share);
    }
    // Threads may report out of order.
    return new Headway(reported, Math.max(share, fraction), now, countedSince, countedFrom);
  }

  Headway at(double now) {
    return new Headway(stage, fraction, now, countedSince, countedFrom);
  }

  /** Under 80 characters, as a line that wraps cannot be redrawn. */
  public String line() {
    String label = stage.substring(0, Math.min(stage.length(), LONGEST_STAGE));
    if (fraction == null) {
      int travel = CELLS - SLIDER;
      int from = travel - Math.abs((int) (seconds * CELLS_A_SECOND) % (2 * travel) - travel);
      return clock(seconds) + " " + bar(from, from + SLIDER) + " " + label;
    }
    int percent = (int) (100 * fraction);
    String line = clock(seconds) + " " + bar(0, percent * CELLS / 100) + " " + percent + "% ";
    double counting = seconds - countedSince;
    if (counting < SECONDS_BEFORE_AN_ESTIMATE || fraction <= countedFrom) {
      return line + label;
    }
    double left = counting * (1 - fraction) / (fraction - countedFrom);
    return line + label + ", " + clock(left) + " left";
  }

  private static String bar(int from, int to) {
    return "[" + "-".repeat(from) + "#".repeat(to - from) + "-".repeat(CELLS - to) + "]";
  }

  private static String clock(double seconds) {
    long whole = (long) seconds;
    return whole < 3600
        ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
        : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }
}
