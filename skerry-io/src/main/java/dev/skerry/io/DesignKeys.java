package dev.skerry.io;

import dev.skerry.Study;

/** The tables {@code [design]} and {@code [probability]} of a study file. */
final class DesignKeys {
  private DesignKeys() {}

  static void read(Setting root, Study.Builder study) {
    root.find("design").ifPresent(design -> design(design.allowing("vary", "no_isola"), study));
    root.find("probability")
        .ifPresent(
            table -> study.deviation(table.allowing("deviation").require("deviation").number()));
  }

  private static void design(Setting design, Study.Builder study) {
    Setting vary = design.require("vary");
    if (!vary.isTable() || vary.entries().isEmpty()) {
      throw vary.fault("must name parameters with their bounds, as in { c = [0.01, 0.1] }");
    }
    vary.entries()
        .forEach(
            (name, setting) -> {
              double[] bounds = setting.numbers();
              if (bounds.length != 2) {
                throw setting.fault(
                    "must be two bounds with decimal points, as in [0.01, 0.1], but has "
                        + bounds.length);
              }
              study.vary(name, bounds[0], bounds[1]);
            });
    design.find("no_isola").ifPresent(flag -> study.noIsola(flag.flag()));
  }
}
