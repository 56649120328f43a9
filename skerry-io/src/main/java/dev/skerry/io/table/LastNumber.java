package dev.skerry.io.table;

import java.util.regex.Pattern;

/** Tells that a program's file is cut within its last number, which would be read as another. */
public final class LastNumber {
  private static final int ENOUGH = 1000;
  private static final Pattern WITH_EXPONENT =
      Pattern.compile("[-+]?\\d?\\.\\d{5,}[eEdD][-+]\\d{2,3}");

  private int seen;
  private boolean uniform = true;

  /** Takes the number that ends each line, and whether the file stops within that line. */
  public boolean isCut(String number, boolean unfinished) {
    if (!uniform || (!unfinished && seen >= ENOUGH)) {
      return false;
    }
    uniform = WITH_EXPONENT.matcher(number).matches();
    return seen++ > 0 && unfinished && !uniform;
  }
}
