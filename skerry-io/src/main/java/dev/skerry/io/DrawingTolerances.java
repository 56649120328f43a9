package dev.skerry.io;

import dev.skerry.InvalidStudyException;
import dev.skerry.Shape;
import dev.skerry.Study;
import dev.skerry.io.internal.TypedNumber;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code uncertainty.tolerance}: a box of radius one, stated as a drawing states it. */
final class DrawingTolerances {
  private static final Pattern BOTH_WAYS = Pattern.compile("(?:±|\\+ ?/? ?[-−]) *");

  private DrawingTolerances() {}

  static void read(Setting domain, Study.Builder study) {
    domain
        .entries()
        .forEach(
            (key, other) -> {
              if (!key.equals("tolerance")) {
                throw other.fault(
                    "uncertainty.tolerance states the whole domain: give one or the other");
              }
            });
    Setting table = domain.require("tolerance");
    if (!table.isTable() || table.entries().isEmpty()) {
      throw table.fault("must name each parameter, as in { c = \"20%\", gap = \"±0.1\" }");
    }
    study.uncertain(table.entries().keySet().toArray(String[]::new)).shape(Shape.BOX).radii(1);
    table.entries().forEach((name, tolerance) -> add(name, tolerance, study));
  }

  private static void add(String name, Setting tolerance, Study.Builder study) {
    Matcher sign = BOTH_WAYS.matcher(tolerance.name());
    boolean signed = sign.lookingAt();
    String amount = tolerance.name().substring(signed ? sign.end() : 0);
    double size =
        amount.startsWith("+") ? Double.NaN : TypedNumber.parse(amount).orElse(Double.NaN);
    if (!(size > 0 && Double.isFinite(size))) {
      throw tolerance.fault(
          "write a share, as in \"20%\", or an amount, as in \"±0.1\", above zero and with a decimal point."
              + " If the two sides differ, put the reference value midway between them");
    }
    if (amount.endsWith("%")) {
      study.scale(name, size);
    } else if (signed) {
      study.absoluteTolerance(name, size);
    } else {
      throw tolerance.fault(
          amount
              + " could be a share or an amount: write it with \"%\", or as \"±"
              + amount
              + "\"");
    }
  }

  /** A fault of the keys that the tolerances stand for, as one of theirs. */
  static InvalidStudyException blame(Setting root, InvalidStudyException fault) {
    boolean stated =
        root.find("uncertainty")
            .filter(Setting::isTable)
            .flatMap(domain -> domain.find("tolerance"))
            .isPresent();
    if (!stated || !fault.key().equals("uncertainty.parameters")) {
      return fault;
    }
    String reason =
        fault.reason().replace("a tolerance in uncertainty.absolute", "an amount, as in \"±0.1\"");
    return new InvalidStudyException(
        "uncertainty.tolerance", null, 0, 0, reason, fault.suggestion());
  }
}
