package dev.skerry.expression;

import java.util.Arrays;
import java.util.List;

/** An expression in a {@link Graph}. Expressions that are built alike are the same node. */
public final class Node {
  /** How often a value changes. */
  public enum Pace {
    /** Never. */
    CONSTANT,
    /** From one orbit to the next, as parameters do. */
    SLOW,
    /** Along an orbit, as states and time do. */
    FAST
  }

  final int id;
  final Node[] operands;
  private final Op op;
  private final double value;
  private final Pace pace;

  /** A variable has its own id as its value, which keeps it distinct. */
  Node(int id, Op op, Node[] operands, double value, Pace pace) {
    this.id = id;
    this.op = op;
    this.operands = operands;
    this.value = value;
    this.pace = pace;
  }

  /** The outermost operation. */
  public Op op() {
    return op;
  }

  /** An operand of the outermost operation. */
  public Node operand(int index) {
    return operands[index];
  }

  /** All operands of the outermost operation. */
  public List<Node> operands() {
    return List.of(operands);
  }

  /** The value of a constant. */
  public double value() {
    return value;
  }

  /** The pace of the fastest variable in it. */
  public Pace pace() {
    return pace;
  }

  /** Whether it holds no variable. */
  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  /** Whether it changes along an orbit. */
  public boolean isFast() {
    return pace == Pace.FAST;
  }

  /** Whether it is this constant. */
  public boolean is(double constant) {
    return op == Op.CONSTANT && value == constant;
  }

  @Override
  public boolean equals(Object other) {
    if (!(other instanceof Node node)
        || op != node.op
        || Double.compare(value, node.value) != 0
        || operands.length != node.operands.length) {
      return false;
    }
    for (int i = 0; i < operands.length; i++) {
      if (operands[i].id != node.operands[i].id) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    int hash = Double.hashCode(value) * 61 + op.name().hashCode();
    for (Node operand : operands) {
      hash = hash * 0x9E3779B1 + operand.id;
    }
    return hash;
  }

  @Override
  public String toString() {
    return isConstant()
        ? Double.toString(value)
        : "#" + id + "=" + op + Arrays.stream(operands).map(operand -> "#" + operand.id).toList();
  }
}
