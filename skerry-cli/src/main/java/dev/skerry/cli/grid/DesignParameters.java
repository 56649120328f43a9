package dev.skerry.cli.grid;

import dev.skerry.InvalidStudyException;
import dev.skerry.RunOptions;
import dev.skerry.Skerry;
import dev.skerry.Study;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The parameters of a study that a grid can vary. */
public final class DesignParameters {
  private static final int DESIGNS_TRIED = 16;

  private final Study study;
  private final Set<String> names;

  /** Reads the study's XPPAUT file, if it has one, since that has parameters of its own. */
  public DesignParameters(Study study) {
    this.study = study;
    names = new LinkedHashSet<>(study.parameters().keySet());
    if (study.xpp() != null) {
      names.addAll(compile(study));
    }
  }

  /** Whether the name means a parameter, be it the swept one or one that has no value yet. */
  boolean has(String name) {
    if (spelling(name).equals(study.sweep()) || names.contains(spelling(name))) {
      return true;
    }
    try {
      return study.xpp() == null
          && name.matches("[\\p{L}_][\\p{L}\\p{N}_]*")
          && study.with(name, 1).parameters().containsKey(name);
    } catch (InvalidStudyException unknown) {
      return false;
    }
  }

  /** The name if it means a parameter, or else those that differ from it in letter case alone. */
  List<String> inAnyCase(String name) {
    if (has(name)) {
      return List.of(name);
    }
    Stream<String> unset = Stream.of(name.toLowerCase(Locale.ROOT), name.toUpperCase(Locale.ROOT));
    return Stream.of(names.stream(), Stream.of(study.sweep()), unset)
        .flatMap(candidates -> candidates)
        .distinct()
        .filter(known -> known.equalsIgnoreCase(name) && has(known))
        .toList();
  }

  /** Returns the name as the study spells it. */
  String require(String name, String place) {
    if (spelling(name).equals(study.sweep())) {
      throw new InvalidStudyException(
          place, "\"" + name + "\" is the swept parameter: every design sweeps it");
    }
    if (!has(name)) {
      throw new InvalidStudyException(place, "the study has no parameter \"" + name + "\"")
          .suggesting(name, names);
    }
    return spelling(name);
  }

  /** XPPAUT ignores case. */
  private String spelling(String name) {
    return Stream.concat(Stream.of(study.sweep()), names.stream())
        .filter(known -> study.xpp() != null && known.equalsIgnoreCase(name))
        .findFirst()
        .orElse(name);
  }

  /**
   * Returns the designs, unless a fault in the study, such as a syntax error, would fail them all.
   * A fault that only some values bring out is left to the designs that have it.
   */
  public Designs requireSound(Designs designs) {
    int count = designs.all().size();
    InvalidStudyException first = null;
    for (int i = 0; i < count; i += Math.max(1, count / DESIGNS_TRIED)) {
      try {
        compile(designs.all().get(i).applyTo(study));
        return designs;
      } catch (InvalidStudyException fault) {
        first = first == null ? fault : first;
      }
    }
    try {
      compile(study);
      return designs;
    } catch (InvalidStudyException fault) {
      throw first == null ? fault : first;
    }
  }

  /** A run that has no time checks the model and describes it. */
  private static Set<String> compile(Study study) {
    RunOptions noTime = RunOptions.defaults().withThreads(1).withTimeLimit(Duration.ZERO);
    return Skerry.run(study, noTime).study().parameters().keySet();
  }
}
