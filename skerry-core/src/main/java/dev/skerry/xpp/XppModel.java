package dev.skerry.xpp;

import dev.skerry.xpp.Definition.Parameter;
import dev.skerry.xpp.Definition.State;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An XPPAUT file that has been read. Names are spelled as where they are defined. Immutable. */
public final class XppModel {
  private final OdeFile file;

  private XppModel(OdeFile file) {
    this.file = file;
  }

  /**
   * Reads a file. Names in its formulas are checked when it is translated.
   *
   * @throws dev.skerry.InvalidStudyException with the file, line and column of the first fault
   */
  public static XppModel read(Path path) {
    return new XppModel(OdeFile.read(path));
  }

  /** The variables that have differential equations. */
  public List<String> states() {
    return OdeFile.spellings(file.all(State.class));
  }

  /** The auxiliary variables. */
  public List<String> auxiliaries() {
    return OdeFile.spellings(file.auxiliaries.values());
  }

  /** The parameters and the "numbers" with their values, without the derived ones. */
  public Map<String, Double> parameters() {
    Map<String, Double> values = new LinkedHashMap<>();
    for (Parameter parameter : file.all(Parameter.class)) {
      values.put(parameter.name().spelling(), parameter.value());
    }
    return values;
  }

  /** The settings on lines with "@", in lower case. */
  public Map<String, String> options() {
    return Collections.unmodifiableMap(file.options);
  }

  /** What a first study can be guessed from. */
  public Outline outline() {
    return new Outline(file);
  }

  /**
   * Translates the model for a study, whose names may be in any letter case.
   *
   * @param parameters the study's reference values, which replace the file's
   * @param varied the swept and the uncertain parameters
   * @param expressions the study's other expressions: the metric and the frequency
   */
  public Translation translate(
      Map<String, String> parameters, List<String> varied, List<String> expressions) {
    return new Translation(file, parameters, varied, expressions);
  }
}
