package dev.skerry;

import dev.skerry.xpp.Translation;
import dev.skerry.xpp.XppModel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Turns a study of an XPPAUT file into one with equations. */
final class XppStudy {
  private XppStudy() {}

  /** Applies a compiler to the translated study, and gives its faults their place in the file. */
  static <T> T compile(Study study, Path file, Function<Study, T> compiler) {
    List<String> varied =
        new ArrayList<>(
            study.sweep().equals(BackboneStudy.NO_SWEEP) ? List.of() : List.of(study.sweep()));
    varied.addAll(study.uncertain());
    String frequency = study.frequency();
    List<String> expressions = List.of(study.metric(), frequency == null ? "" : frequency);
    Translation translation =
        XppModel.read(file).translate(study.parameters(), varied, expressions);

    Study.Builder builder =
        study.toBuilder()
            .withoutDesign()
            .translated(translation.equations())
            .metric(translation.respell(study.metric()));
    if (frequency != null) {
      builder.frequency(translation.respell(frequency));
    }
    translation.parameters().forEach(builder::parameter);
    translation.start().forEach(builder::startState);
    study.startState().forEach((name, x) -> builder.startState(translation.respell(name), x));
    study
        .stateMinima()
        .forEach(
            (name, min) -> builder.stateMin(translation.respell(name), translation.respell(min)));
    study
        .stateMaxima()
        .forEach(
            (name, max) -> builder.stateMax(translation.respell(name), translation.respell(max)));
    study.angles().forEach((name, isAngle) -> builder.angle(translation.respell(name), isAngle));
    try {
      return compiler.apply(builder.build());
    } catch (InvalidStudyException fault) {
      throw translation.locate(fault);
    }
  }
}
