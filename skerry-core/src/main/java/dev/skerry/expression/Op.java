package dev.skerry.expression;

/** The operations of a graph. {@link Builtins} builds every other function from these. */
public enum Op {
  CONSTANT,
  VARIABLE,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  /** A power whose exponent is a small whole constant of at least two. */
  WHOLE_POWER,
  POW,
  SQRT,
  CBRT,
  EXP,
  EXPM1,
  LOG,
  LOG1P,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  ATAN2,
  SINH,
  COSH,
  TANH,
  ASINH,
  ACOSH,
  ATANH,
  ERF,
  ERFC,
  /** sin 2πu. */
  SIN_TURNS,
  /** cos 2πu. */
  COS_TURNS,
  /** 1 / (1 + exp −u), a smooth step. */
  LOGISTIC,
  /** log(1 + exp u), a smooth ramp. */
  SOFTPLUS,
  /** {@link Ramp} of the first operand. The second, its width, has no derivative. */
  RAMP,
  RAMP_SLOPE,
  RAMP_BEND,
  ABS,
  MAX,
  SIGN,
  FLOOR,
  /** 1 if u is above zero, otherwise 0. */
  STEP,
  /** 1 if u is zero, otherwise 0. */
  IS_ZERO,
  /** The second operand if the first is not zero, otherwise the third. */
  SELECT,
  /**
   * The stop operator: the first operand less the place of a slider, which moves only to keep that
   * within ± the second. The third numbers the slider. A model must write it out before it is
   * compiled; interpreted, it has its slider at zero.
   */
  STOP;

  /** Whether it has no derivative to speak of: it jumps between constants, or has a memory. */
  public boolean jumps() {
    return this == SIGN || this == FLOOR || this == STEP || this == STOP;
  }

  /** The value for these operands; those that it does not take are ignored. */
  double apply(double a, double b, double c) {
    return switch (this) {
      case CONSTANT, VARIABLE -> throw new IllegalStateException(this + " has no operands");
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case WHOLE_POWER, POW -> Math.pow(a, b);
      case SQRT -> Math.sqrt(a);
      case CBRT -> Math.cbrt(a);
      case EXP -> Math.exp(a);
      case EXPM1 -> Math.expm1(a);
      case LOG -> Math.log(a);
      case LOG1P -> Math.log1p(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case ATAN2 -> Math.atan2(a, b);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      case ASINH -> Functions.asinh(a);
      case ACOSH -> Functions.acosh(a);
      case ATANH -> Functions.atanh(a);
      case ERF -> Functions.erf(a);
      case ERFC -> Functions.erfc(a);
      case SIN_TURNS -> Functions.sinTurns(a);
      case COS_TURNS -> Functions.cosTurns(a);
      case LOGISTIC -> Functions.logistic(a);
      case SOFTPLUS -> Functions.softplus(a);
      case RAMP -> Ramp.value(a, b);
      case RAMP_SLOPE -> Ramp.slope(a, b);
      case RAMP_BEND -> Ramp.bend(a, b);
      case ABS -> Math.abs(a);
      case MAX -> Math.max(a, b);
      case SIGN -> Math.signum(a);
      case FLOOR -> Math.floor(a);
      case STEP -> Functions.step(a);
      case IS_ZERO -> Functions.isZero(a);
      case SELECT -> Functions.select(a, b, c);
      case STOP -> Math.copySign(Math.min(Math.abs(a), Math.max(b, 0)), a);
    };
  }
}
