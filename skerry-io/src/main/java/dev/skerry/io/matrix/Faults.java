package dev.skerry.io.matrix;

import dev.skerry.InvalidStudyException;
import java.util.Collection;
import java.util.stream.Collectors;

/** Refusals that the formats share. {@link Export} adds the file's name. */
final class Faults {
  private static final int MOST_NAMES_SHOWN = 20;

  private Faults() {}

  static InvalidStudyException fault(String reason) {
    return new InvalidStudyException("", reason);
  }

  static InvalidStudyException complex() {
    return fault("the matrix is complex; give real matrices for mass, damping and stiffness");
  }

  static InvalidStudyException damaged() {
    return fault("the file is truncated or damaged; export it again");
  }

  static InvalidStudyException overLimit(long limit, String what) {
    return fault("the matrix is over the limit of " + limit + " " + what + "; reduce the model");
  }

  static InvalidStudyException notNumeric(String name) {
    return fault(name + " is not a numeric matrix; save it as one of real numbers");
  }

  /**
   * The wanted one of the names in a file, or the only one if none is wanted.
   *
   * @param within the struct that has these fields, with its dot; empty for the file itself
   */
  static String choose(String wanted, Collection<String> names, String within) {
    if (names.isEmpty()) {
      throw fault("the file holds no matrix; if it is truncated, export it again");
    }
    String first = names.iterator().next();
    String listed =
        names.stream()
            .limit(MOST_NAMES_SHOWN)
            .map(name -> within + name)
            .collect(Collectors.joining(", "));
    if (wanted.isEmpty() && names.size() > 1) {
      throw fault(
          "the file holds "
              + listed
              + "; name one by adding \":"
              + within
              + first
              + "\" to the file's name");
    }
    if (!wanted.isEmpty() && !names.contains(wanted)) {
      throw fault("there is no variable \"" + within + wanted + "\", only " + listed)
          .suggesting(wanted, names);
    }
    return wanted.isEmpty() ? first : wanted;
  }
}
