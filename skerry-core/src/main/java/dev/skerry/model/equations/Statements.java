package dev.skerry.model.equations;

import dev.skerry.expression.Parser;
import dev.skerry.expression.Place;
import dev.skerry.expression.Scope;
import dev.skerry.expression.Syntax;
import dev.skerry.expression.Syntax.Statement;
import dev.skerry.model.Parameters;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** Sorts the lines of a model into shorthands, functions and equations. */
final class Statements {
  static final String KEY = "model.equations";
  private static final List<String> RESERVED = List.of(Parameters.TIME, "pi", "π");

  private record Function(List<String> formals, Syntax body) {}

  private final Scope scope;
  private final List<Statement> equations = new ArrayList<>();
  private final Map<String, Place> shorthands = new LinkedHashMap<>();
  private final Map<String, Function> functions = new LinkedHashMap<>();
  private final Map<String, Place> freeNames = new LinkedHashMap<>();

  /** Defines the shorthands and functions in a scope that already holds the parameters. */
  Statements(String text, Scope scope) {
    this.scope = scope;
    List<Statement> lines = Parser.statements(KEY, text);
    Set<String> implicit = implicitNames(lines);
    List<Runnable> searches = new ArrayList<>();
    for (Statement line : lines) {
      if (line.left() instanceof Syntax.Name name
          && isShorthand(name, line)
          && !implicit.remove(name.name())) {
        defineShorthand(name, line.right());
        searches.add(() -> noteFreeNames(line.right(), List.of()));
      } else if (line.left() instanceof Syntax.Call call && isFunction(call, line)) {
        List<String> formals = defineFunction(call, line.right());
        searches.add(() -> noteFreeNames(line.right(), formals));
      } else {
        refuseInitialValue(line);
        equations.add(line);
        searches.add(() -> noteFreeNames(line, List.of()));
      }
    }
    searches.forEach(Runnable::run);
  }

  List<Statement> equations() {
    return equations;
  }

  /** The names that nothing defines, with their first places: the unknowns, and slips. */
  Map<String, Place> freeNames() {
    return freeNames;
  }

  /** Translates the definitions that nothing has used, for the faults in them. */
  void checkDefinitions() {
    shorthands.forEach(scope::lookUp);
    functions.values().forEach(function -> scope.checkFunction(function.formals, function.body));
  }

  /** These are equations: x = -x'' and, for a parameter F, F = m*x'' or F = k*x. */
  private boolean isShorthand(Syntax.Name name, Statement line) {
    if (isParameter(name.name())) {
      return namesIn(line.right()).stream()
          .allMatch(other -> isParameter(other) || RESERVED.contains(other));
    }
    return !hasPrimed(
        line.right(), operand -> operand instanceof Syntax.Name n && n.name().equals(name.name()));
  }

  private boolean isParameter(String name) {
    return scope.defines(name) && !shorthands.containsKey(name);
  }

  /** One name of each loop of definitions, such as i = exp(v - R*i): it is an unknown. */
  private Set<String> implicitNames(List<Statement> lines) {
    Map<String, Iterator<String>> unvisited = new LinkedHashMap<>();
    for (Statement line : lines) {
      if (line.left() instanceof Syntax.Name name && isShorthand(name, line)) {
        unvisited.putIfAbsent(name.name(), namesIn(line.right()).iterator());
      }
    }
    Set<String> implicit = new HashSet<>();
    Set<String> onPath = new HashSet<>();
    for (String root : unvisited.keySet()) {
      Deque<String> path = new ArrayDeque<>(List.of(root));
      while (!path.isEmpty()) {
        onPath.add(path.element());
        Iterator<String> uses = Objects.requireNonNull(unvisited.get(path.element()));
        if (!uses.hasNext()) {
          onPath.remove(path.pop());
          continue;
        }
        String used = uses.next();
        if (onPath.contains(used)) {
          implicit.add(used);
        } else if (unvisited.containsKey(used)) {
          path.push(used);
        }
      }
    }
    return implicit;
  }

  private static Set<String> namesIn(Syntax syntax) {
    Set<String> names = new LinkedHashSet<>();
    syntax.visit(
        part -> {
          if (part instanceof Syntax.Name name) {
            names.add(name.name());
          }
        });
    return names;
  }

  /** These are equations: sin(x) = y' and exp(y) = x. */
  private static boolean isFunction(Syntax.Call call, Statement line) {
    return call.operands().stream().allMatch(Syntax.Name.class::isInstance)
        && !(Scope.isBuiltIn(call.name())
            && (hasPrimed(line.right(), operand -> true)
                || Collections.disjoint(namesIn(call), namesIn(line.right()))));
  }

  private static boolean hasPrimed(Syntax syntax, Predicate<Syntax> operand) {
    return (syntax instanceof Syntax.Primed && operand.test(syntax.operands().get(0)))
        || syntax.operands().stream().anyMatch(inner -> hasPrimed(inner, operand));
  }

  private void defineShorthand(Syntax.Name name, Syntax body) {
    String quoted = '"' + name.name() + '"';
    if (shorthands.put(name.name(), name.place()) != null) {
      throw name.place().fault(quoted + " is defined twice");
    }
    if (name.name().equals(Parameters.TIME)) {
      throw name.place().fault("\"t\" is the time and cannot be defined");
    }
    if (scope.defines(name.name())) {
      throw name.place().fault(quoted + " is a parameter and cannot also be defined here");
    }
    scope.define(name.name(), body, node -> node);
  }

  private List<String> defineFunction(Syntax.Call head, Syntax body) {
    List<String> formals = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Syntax operand : head.operands()) {
      String formal = ((Syntax.Name) operand).name();
      if (!seen.add(formal)) {
        throw operand.place().fault("the argument \"" + formal + "\" is named twice");
      }
      formals.add(formal);
    }
    if (functions.put(head.name(), new Function(formals, body)) != null) {
      throw head.place().fault("\"" + head.name() + "\" is defined twice");
    }
    scope.defineFunction(head.name(), formals, body);
    return formals;
  }

  private static void refuseInitialValue(Statement line) {
    if (line.left() instanceof Syntax.Call call
        && call.operands().size() == 1
        && call.operands().get(0) instanceof Syntax.Literal literal
        && literal.value() == 0) {
      throw line.place()
          .fault("a periodic orbit needs no initial value; a hint belongs in start.state");
    }
  }

  private void noteFreeNames(Syntax syntax, List<String> formals) {
    Set<String> bound = new HashSet<>(formals);
    bound.addAll(RESERVED);
    syntax.visit(
        part -> {
          if (part instanceof Syntax.Name name && !bound.contains(name.name())) {
            noteIfFree(name.name(), name.place());
          } else if (part instanceof Syntax.Primed
              && part.operands().get(0) instanceof Syntax.Call call
              && !functions.containsKey(call.name())
              && !Scope.isBuiltIn(call.name())) {
            noteIfFree(call.name(), call.place());
          }
        });
  }

  private void noteIfFree(String name, Place place) {
    if (!scope.defines(name)) {
      freeNames.putIfAbsent(name, place);
    }
  }
}
