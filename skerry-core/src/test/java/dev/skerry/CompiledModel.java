package dev.skerry;

import dev.skerry.model.OdeModel;
import dev.skerry.orbit.Discretisation;

/** Lets the tests of internal packages type their models as equations. */
public final class CompiledModel {
  private CompiledModel() {}

  /** The model of a study. */
  public static OdeModel of(Study.Builder study) {
    return Models.compile(study.build()).model();
  }

  /** The discretisation that a study gets. */
  public static Discretisation discretised(Study.Builder study) {
    return Models.compile(study.build()).discretisation();
  }

  /** The model of a study as it is integrated in time. */
  public static OdeModel sharp(Study.Builder study) {
    return Models.sharp(study.build()).model();
  }
}
