package dev.skerry.guess;

import dev.skerry.model.OdeModel;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.collocation.Collocation;
import dev.skerry.orbit.collocation.Guesses;
import java.util.Optional;

/**
 * A model that is written out as differential equations, for guesses that integrate it in time. A
 * workspace for one thread.
 */
public record ExplicitModel(OdeModel model, Discretisation discretisation, Guesses guesses) {
  /** With a discretisation of its own. */
  public static ExplicitModel of(OdeModel model) {
    return of(new Collocation(model)).orElseThrow();
  }

  /** Empty if a discretisation does not have its model in that form. */
  public static Optional<ExplicitModel> of(Discretisation given) {
    return given instanceof Collocation mesh
        ? Optional.of(new ExplicitModel(mesh.model(), mesh.withModel(mesh.model()), mesh.guesses()))
        : Optional.empty();
  }
}
