package dev.skerry;

import dev.skerry.linear.sparse.SparseMatrix;
import dev.skerry.model.equations.EquationModel;
import dev.skerry.model.equations.ModelText;
import dev.skerry.model.structure.CoordinateNames;
import dev.skerry.model.structure.StructureEquations;
import dev.skerry.model.structure.StructureModel;
import dev.skerry.model.structure.StructureText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** The structure of a study: checked, compiled for harmonic balance, and as equations. */
final class StructureStudy {
  /** Up to this many coordinates, collocation is the faster method. */
  private static final int SMALL = 3;

  /** Kinks and relaxation need many harmonics, so collocation is the faster up to this many. */
  private static final int SMALL_IF_ROUGH = 12;

  /** With this share of the coordinates nonlinear, harmonic balance has nothing to gain by. */
  private static final double HARDLY_CONDENSED = 0.75;

  private static final int MOST_FORCES_SHOWN = 40;

  private final Structure structure;
  private final StructureText text;
  private final StructureModel model;

  StructureStudy(Study study, Structure structure) {
    this.structure = structure;
    // By name, so that no rounding depends on the order in which a map happens to list them.
    Map<String, SparseMatrix> matrices = new TreeMap<>();
    structure.matrices().forEach((name, matrix) -> matrices.put(name, compressed(matrix)));
    CoordinateNames names = new CoordinateNames(structure.size(), structure.nodes());
    Map<String, Map<Integer, Double>> directions = new LinkedHashMap<>();
    structure
        .directions()
        .forEach((name, w) -> directions.put(name, names.weights(name, w.sum(), w.weights())));
    Map<String, Map<List<Integer>, Double>> tensors = new TreeMap<>();
    structure.tensors().forEach((name, tensor) -> tensors.put(name, tensor.terms()));
    text =
        new StructureText(
            matrices,
            names,
            directions,
            tensors,
            List.of(structure.stiffness(), structure.damping(), structure.mass()),
            structure.forces(),
            study.frequency(),
            study.periods(),
            study.metric(),
            Models.parameterText(study));
    model = new StructureModel(text);
  }

  private static SparseMatrix compressed(Matrix matrix) {
    SparseMatrix.Builder builder = new SparseMatrix.Builder(matrix.size());
    matrix.forEach(builder::add);
    return builder.build();
  }

  StructureModel model() {
    return model;
  }

  /** Equations cannot hold a coordinate without mass, or a force nonlinear in accelerations. */
  boolean suitsCollocation() {
    boolean rough = model.selfExcited() || !model.switches().isEmpty();
    boolean condenses = model.pencil().kept() - model.loads() < HARDLY_CONDENSED * structure.size();
    if (model.sliders() != null
        || (condenses && structure.size() > (rough ? SMALL_IF_ROUGH : SMALL))) {
      return false;
    }
    try {
      return !compile("collocation", EquationModel::sharp).stateNames().isEmpty();
    } catch (InvalidStudyException unsuited) {
      return false;
    }
  }

  /**
   * Compiles one equation for each coordinate.
   *
   * @param purpose what needs them, to begin a sentence
   */
  EquationModel compile(String purpose, Function<ModelText, EquationModel> compiler) {
    if (structure.size() > StructureEquations.MOST_COORDINATES) {
      throw new InvalidStudyException(
          "model.matrices",
          purpose
              + " is limited to structures of "
              + StructureEquations.MOST_COORDINATES
              + " coordinates, and this one has "
              + structure.size()
              + "; reduce the model");
    }
    try {
      return compiler.apply(StructureEquations.of(text));
    } catch (InvalidStudyException fault) {
      if (!fault.key().equals("model.equations")) {
        throw fault;
      }
      throw new InvalidStudyException(
          "model.structure",
          purpose + " needs the structure as explicit equations, but " + fault.reason());
    }
  }

  /** The model as a reader of the result sees it. */
  String description() {
    StringBuilder lines = new StringBuilder();
    lines.append(sum(structure.mass())).append(" q'' + ");
    lines.append(sum(structure.damping())).append(" q' + ");
    lines.append(sum(structure.stiffness())).append(" q = forces\n");
    structure.directions().entrySet().stream()
        .limit(MOST_FORCES_SHOWN)
        .forEach(named -> lines.append(named.getKey() + " = " + shown(named.getValue()) + "\n"));
    structure.forces().entrySet().stream()
        .limit(MOST_FORCES_SHOWN)
        .map(
            force ->
                (force.getKey().endsWith("'")
                        ? force.getKey() + " = "
                        : "on " + force.getKey() + ": ")
                    + StructureEquations.oneLine(force.getValue()))
        .forEach(line -> lines.append(line).append('\n'));
    if (structure.forces().size() > MOST_FORCES_SHOWN) {
      lines.append("and ").append(structure.forces().size() - MOST_FORCES_SHOWN).append(" more\n");
    }
    lines.append("# ").append(structure.size()).append(" coordinates");
    structure.matrices().entrySet().stream()
        .filter(named -> !named.getValue().source().isEmpty())
        .forEach(
            named -> lines.append(", " + named.getKey() + " from " + named.getValue().source()));
    return lines.append('\n').toString();
  }

  private static String shown(Direction direction) {
    return direction.sum().isEmpty()
        ? "(a vector) · q"
        : StructureEquations.oneLine(direction.sum());
  }

  private static String sum(String typed) {
    String line = StructureEquations.oneLine(typed);
    return line.matches("\\w+") ? line : "(" + line + ")";
  }
}
