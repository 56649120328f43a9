package dev.skerry.expression;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes one subclass of {@link Routine}. No text of the user's goes into it. */
final class PieceWriter {
  /** A variable's place among the arguments: an element of a block, or the scalar. */
  record Input(int argument, int index) {}

  static final int MOST_BYTES_OF_OUTPUT = 18;

  // The local variables that hold the arguments; a block's offset follows its array.
  private static final int MEMORY = 1;
  private static final int FIRST = 2;
  private static final int SECOND = 4;
  private static final int SCALAR = 6;
  private static final int OUT = 8;
  private static final int MORE = 10;
  private static final int FREE = 12;

  private static final String BASE = Type.getInternalName(Routine.class);
  private static final String MATH = Type.getInternalName(Math.class);
  private static final String RAMP = Type.getInternalName(Ramp.class);
  private static final String FUNCTIONS = Type.getInternalName(Functions.class);

  private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final MethodVisitor code;
  private final Map<Node, Input> sources;
  private final ToIntFunction<Node> slots;
  private final Map<Node, Integer> locals = new HashMap<>();

  PieceWriter(Map<Node, Input> sources, ToIntFunction<Node> slots) {
    this.sources = sources;
    this.slots = slots;
    type.visit(Opcodes.V17, Opcodes.ACC_FINAL, BASE + "Piece", null, BASE, null);
    MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitCode();
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, BASE, "<init>", "()V", false);
    end(constructor);
    code = type.visitMethod(Opcodes.ACC_PUBLIC, "run", "([D[DI[DID[DI[DI)V", null, null);
    code.visitCode();
  }

  static Map<Node, Input> sources(Program.Inputs inputs) {
    Map<Node, Input> sources = new HashMap<>();
    for (int i = 0; i < inputs.first().size(); i++) {
      sources.put(inputs.first().get(i), new Input(FIRST, i));
    }
    for (int i = 0; i < inputs.second().size(); i++) {
      sources.put(inputs.second().get(i), new Input(SECOND, i));
    }
    if (inputs.scalar() != null) {
      sources.put(inputs.scalar(), new Input(SCALAR, 0));
    }
    return sources;
  }

  /** A bound on what {@link #compute} writes: 9 for a load, 3 for a call, 13 for the stores. */
  static int mostBytes(Node node) {
    int loads = node.op() == Op.WHOLE_POWER ? 7 : Math.max(1, node.operands.length);
    return 9 * loads + 3 + 13;
  }

  /** Evaluates a node whose operands are known, and puts it in the memory too if asked. */
  void compute(Node node, boolean store) {
    operate(node);
    int local = FREE + 2 * locals.size();
    locals.put(node, local);
    code.visitVarInsn(Opcodes.DSTORE, local);
    if (store) {
      memoryAddress(node);
      code.visitVarInsn(Opcodes.DLOAD, local);
      code.visitInsn(Opcodes.DASTORE);
    }
  }

  void output(Node node, boolean secondBlock, int index) {
    address(secondBlock ? MORE : OUT, index);
    load(node);
    code.visitInsn(Opcodes.DASTORE);
  }

  byte[] finish() {
    end(code);
    type.visitEnd();
    return type.toByteArray();
  }

  private static void end(MethodVisitor method) {
    method.visitInsn(Opcodes.RETURN);
    method.visitMaxs(0, 0);
    method.visitEnd();
  }

  private void operate(Node node) {
    if (node.op() == Op.VARIABLE) {
      read(Objects.requireNonNull(sources.get(node), "a variable is no input"));
    } else if (node.op() == Op.WHOLE_POWER) {
      power(node.operand(0), (int) node.operand(1).value());
    } else if (node.op() == Op.MULTIPLY && node.operand(0).is(-1)) {
      load(node.operand(1));
      code.visitInsn(Opcodes.DNEG);
    } else {
      for (Node operand : node.operands) {
        load(operand);
      }
      apply(node.op(), node.operands.length);
    }
  }

  private void apply(Op op, int arity) {
    switch (op) {
      case ADD -> code.visitInsn(Opcodes.DADD);
      case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
      case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
      case DIVIDE -> code.visitInsn(Opcodes.DDIV);
      case SIGN -> call(MATH, "signum", arity);
      case SIN_TURNS -> call(FUNCTIONS, "sinTurns", arity);
      case COS_TURNS -> call(FUNCTIONS, "cosTurns", arity);
      case RAMP -> call(RAMP, "value", arity);
      case RAMP_SLOPE -> call(RAMP, "slope", arity);
      case RAMP_BEND -> call(RAMP, "bend", arity);
      case IS_ZERO -> call(FUNCTIONS, "isZero", arity);
      case ASINH, ACOSH, ATANH, ERF, ERFC, LOGISTIC, SOFTPLUS, STEP, SELECT ->
          call(FUNCTIONS, op.name().toLowerCase(Locale.ROOT), arity);
      default -> call(MATH, op.name().toLowerCase(Locale.ROOT), arity);
    }
  }

  private void call(String owner, String name, int arity) {
    code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, "(" + "D".repeat(arity) + ")D", false);
  }

  /** Squares and multiplies, from the exponent's highest bit down. */
  private void power(Node base, int exponent) {
    load(base);
    for (int bit = Integer.highestOneBit(exponent) >> 1; bit > 0; bit >>= 1) {
      code.visitInsn(Opcodes.DUP2);
      code.visitInsn(Opcodes.DMUL);
      if ((exponent & bit) != 0) {
        load(base);
        code.visitInsn(Opcodes.DMUL);
      }
    }
  }

  private void load(Node node) {
    Integer local = locals.get(node);
    Input input = sources.get(node);
    if (local != null) {
      code.visitVarInsn(Opcodes.DLOAD, local);
    } else if (input != null) {
      read(input);
    } else if (node.op() == Op.VARIABLE && node.isFast()) {
      throw new IllegalArgumentException("a variable is no input");
    } else {
      memoryAddress(node);
      code.visitInsn(Opcodes.DALOAD);
    }
  }

  private void read(Input input) {
    if (input.argument() == SCALAR) {
      code.visitVarInsn(Opcodes.DLOAD, SCALAR);
    } else {
      address(input.argument(), input.index());
      code.visitInsn(Opcodes.DALOAD);
    }
  }

  private void address(int block, int index) {
    code.visitVarInsn(Opcodes.ALOAD, block);
    code.visitVarInsn(Opcodes.ILOAD, block + 1);
    push(index);
    code.visitInsn(Opcodes.IADD);
  }

  private void memoryAddress(Node node) {
    code.visitVarInsn(Opcodes.ALOAD, MEMORY);
    push(slots.applyAsInt(node));
  }

  private void push(int value) {
    if (value <= Short.MAX_VALUE) {
      code.visitIntInsn(value <= Byte.MAX_VALUE ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
    } else {
      code.visitLdcInsn(value);
    }
  }
}
