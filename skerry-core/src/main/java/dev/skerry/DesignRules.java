package dev.skerry;

import dev.skerry.expression.Parser;
import java.util.Collection;
import java.util.Set;

/** The checks of what a study asks of its design and of probabilities. */
final class DesignRules {
  private static final int MOST_VARIED = 30;

  private DesignRules() {}

  static void check(Study study) {
    study.vary().forEach((name, bounds) -> checkBounds(study, "design.vary." + name, name, bounds));
    if (study.vary().size() > MOST_VARIED) {
      throw new InvalidStudyException(
          "design.vary", "at most " + MOST_VARIED + " parameters can vary");
    }
    if (study.noIsola() && study.uncertain().isEmpty()) {
      throw new InvalidStudyException(
          "design.no_isola",
          "isolas are kept outside a radius, but nothing is uncertain: add [uncertainty]");
    }
    Double deviation = study.deviation();
    String key = "probability.deviation";
    StudyRules.requireFinite(key, deviation);
    if (deviation != null && deviation <= 0) {
      throw new InvalidStudyException(key, deviation + " is not above zero");
    }
    if (deviation != null && study.uncertain().isEmpty()) {
      throw new InvalidStudyException(
          key, "nothing is uncertain, so nothing has a probability: add [uncertainty]");
    }
  }

  static void checkBounds(Study study, String key, String name, Band bounds) {
    StudyRules.requireFinite(key, bounds.high() - bounds.low());
    if (bounds.low() >= bounds.high()) {
      throw new InvalidStudyException(
          key,
          "the lower bound must come first, and lie below the upper one; they are "
              + bounds.low()
              + " and "
              + bounds.high());
    }
    String canonical = Parser.canonical(name);
    if (canonical.equals(Parser.canonical(study.sweep()))) {
      throw new InvalidStudyException(
          key, "\"" + name + "\" is the swept parameter: it takes the values of sweep.range");
    }
    // The parameters of an XPPAUT file are known only once the file is read.
    Set<String> known = study.parameters().keySet();
    if (study.xpp() == null && known.stream().map(Parser::canonical).noneMatch(canonical::equals)) {
      throw unknown(key, name, known);
    }
  }

  static InvalidStudyException unknown(String key, String name, Collection<String> known) {
    return new InvalidStudyException(key, "the study has no parameter \"" + name + "\"")
        .suggesting(name, known);
  }
}
