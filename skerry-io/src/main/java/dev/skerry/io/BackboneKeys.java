package dev.skerry.io;

import dev.skerry.BackboneRequest;
import dev.skerry.InvalidStudyException;
import java.util.Optional;

/** The table {@code backbone}. */
final class BackboneKeys {
  private BackboneKeys() {}

  static BackboneRequest read(Setting table) {
    table.allowing("up_to", "at", "modes");
    BackboneRequest request =
        BackboneRequest.defaults()
            .withProbes(table.find("at").map(Setting::numbers).orElse(new double[0]))
            .withModes(
                table.find("modes").stream()
                    .flatMap(modes -> modes.elements().stream())
                    .mapToInt(Setting::integer)
                    .toArray());
    return table.find("up_to").map(upTo -> request.withUpTo(upTo.number())).orElse(request);
  }

  /** The table {@code sweep}, which only a study of backbones may lack. */
  static Optional<Setting> sweep(Setting root) {
    if (root.find("sweep").isEmpty()
        && root.find("backbone").isEmpty()
        && root.require("model").find("frequency").isEmpty()) {
      throw new InvalidStudyException(
          "",
          "the table [sweep] is missing; for the free oscillations of an unforced model, add [backbone] with up_to");
    }
    return root.find("backbone").isPresent()
        ? root.find("sweep")
        : Optional.of(root.require("sweep"));
  }
}
