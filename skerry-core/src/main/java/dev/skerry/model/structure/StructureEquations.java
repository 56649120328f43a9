package dev.skerry.model.structure;

import dev.skerry.expression.Parser;
import dev.skerry.expression.Place;
import dev.skerry.linear.sparse.SparseMatrix;
import dev.skerry.model.equations.ModelText;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a structure out as one equation for each coordinate, for collocation and integration. */
public final class StructureEquations {
  /** The most coordinates that are written out. */
  public static final int MOST_COORDINATES = 100;

  private static final List<String> SUMS = List.of("stiffness", "damping", "mass");

  /** A name with its primes, and the "(t)" that may follow. */
  private static final Pattern NAME =
      Pattern.compile("(?<![\\w.])([\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+)('*+)(?:\\(t\\))?");

  private StructureEquations() {}

  /**
   * The equations of a structure that {@link StructureModel} accepts. Each sum is linear in the
   * matrices, so it serves as a function of their products with the coordinates.
   */
  public static ModelText of(StructureText text) {
    StringBuilder equations = new StringBuilder();
    String formals =
        Stream.concat(text.matrices().keySet().stream(), text.tensors().keySet().stream())
            .collect(Collectors.joining(", "));
    for (int order = 0; order < SUMS.size(); order++) {
      equations.append(SUMS.get(order)).append('(').append(formals).append(") = ");
      equations.append(oneLine(text.sums().get(order))).append('\n');
    }
    List<List<StringJoiner>> products =
        text.matrices().values().stream().map(StructureEquations::rows).toList();
    List<StringJoiner> forces = sums(text.size());
    // These come last, since states are ordered by their first mention.
    StringBuilder functions = new StringBuilder();
    StringBuilder rates = new StringBuilder();
    int count = 0;
    for (Map.Entry<String, String> force : text.forces().entrySet()) {
      String function = "force" + ++count;
      String share = "share_of_" + function;
      String body = inCoordinates(StructureText.FORCES, force.getValue(), text);
      functions.append(function + "(" + share + ") = " + share + "*(" + body + ")\n");
      if (InternalStates.isRate(force.getKey())) {
        rates.append(InternalStates.subject(force.getKey()) + "' = " + function + "(1)\n");
        continue;
      }
      weights(Parser.canonical(force.getKey()), text)
          .forEach((on, weight) -> forces.get(on).add(function + "(" + weight + ")"));
    }
    List<List<StringJoiner>> polynomials =
        text.tensors().values().stream().map(terms -> rows(terms, text.size())).toList();
    for (int i = 0; i < text.size(); i++) {
      // The first term makes the coordinates the states in their own order, and of second order.
      for (int j = 1; i == 0 && j <= text.size(); j++) {
        equations.append("0*q").append(j).append("'' + ");
      }
      // And these number the sliders as the forces do.
      for (int force = 1; i == 0 && force <= count; force++) {
        equations.append("force").append(force).append("(0) + ");
      }
      for (int order = SUMS.size() - 1; order >= 0; order--) {
        StringJoiner call = new StringJoiner(", ", SUMS.get(order) + "(", ")");
        for (List<StringJoiner> product : products) {
          call.add(product.get(i).toString().replace("'", "'".repeat(order)));
        }
        for (List<StringJoiner> polynomial : polynomials) {
          call.add(order == 0 ? polynomial.get(i).toString() : "0");
        }
        equations.append(call).append(order > 0 ? " + " : " = ");
      }
      equations.append(forces.get(i)).append('\n');
    }
    String metric = inCoordinates("metric.expression", text.metric(), text);
    return new ModelText(
        equations.append(rates).append(functions).toString(),
        text.frequency(),
        text.periods(),
        metric,
        text.parameters());
  }

  /** An expression with q1 … qn in place of nodes and directions. */
  private static String inCoordinates(String key, String expression, StructureText text) {
    return NAME.matcher(Parser.respelled(key, expression))
        .replaceAll(
            name -> {
              StringJoiner sum = new StringJoiner(" + ", "(", ")");
              weights(name.group(1), text).forEach((i, w) -> sum.add(w + "*q" + (i + 1)));
              return sum.length() == 2 || name.group(1).matches("q\\d+") ? "$0" : sum + "$2";
            });
  }

  /** The weights of a coordinate or a direction; none for any other name. */
  private static Map<Integer, Double> weights(String name, StructureText text) {
    return text.directions().entrySet().stream()
        .filter(direction -> Parser.canonical(direction.getKey()).equals(name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseGet(
            () ->
                text.names().reserves(name)
                    ? Map.of(text.names().index(name, Place.of(StructureText.FORCES)), 1.0)
                    : Map.of());
  }

  private static List<StringJoiner> sums(int count) {
    return Stream.generate(() -> new StringJoiner(" + ").setEmptyValue("0")).limit(count).toList();
  }

  /** The force of a tensor on each coordinate. */
  private static List<StringJoiner> rows(Map<List<Integer>, Double> terms, int size) {
    List<StringJoiner> rows = sums(size);
    terms.forEach(
        (indices, value) ->
            rows.get(indices.get(0))
                .add(
                    indices.stream()
                        .skip(1)
                        .map(i -> "*q" + (i + 1))
                        .collect(Collectors.joining("", value.toString(), ""))));
    return rows;
  }

  /** The rows of A q'. */
  private static List<StringJoiner> rows(SparseMatrix matrix) {
    List<StringJoiner> rows = sums(matrix.size());
    matrix.forEach((row, column, value) -> rows.get(row).add(value + "*q" + (column + 1) + "'"));
    return rows;
  }

  /** An expression without its comments and line ends. */
  public static String oneLine(String expression) {
    return expression
        .lines()
        .map(line -> line.replaceFirst("#.*", "").strip())
        .collect(Collectors.joining(" "))
        .strip();
  }
}
