package dev.skerry;

import dev.skerry.marching.Motion;
import dev.skerry.marching.Subject;
import dev.skerry.model.ParameterSpace;
import dev.skerry.steady.Portrait;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Turns marched motions into public motions and points.
 *
 * @param inDomain whether they name each ε even where all are zero, as those of a level must
 */
record MotionPoints(Subject subject, TimeModel timeModel, boolean inDomain) {
  MotionPoints within(double radius) {
    return new MotionPoints(subject, timeModel, radius > 0);
  }

  SteadyMotion motion(Portrait portrait) {
    Motion motion = portrait.motion();
    Point point = point(motion);
    SteadyMotion described =
        SteadyMotion.of(
                kind(portrait),
                motion.at(),
                point.metric(),
                point.epsilon(),
                point.parameters(),
                timeModel.named(motion.state()))
            .withHistory(
                SteadyMotion.History.of(
                    portrait.history().stream().map(sample -> sample[0]).toList(),
                    portrait.history().stream().map(sample -> sample[1]).toList(),
                    Arrays.stream(portrait.axes())
                        .mapToObj(subject.model().stateNames()::get)
                        .toList(),
                    portrait.section().stream().map(pair -> List.of(pair[0], pair[1])).toList()));
    return motion.fate() == Motion.Fate.CYCLE
        ? described.withPeriod(point.period(), motion.laps())
        : described;
  }

  private SteadyMotion.Kind kind(Portrait portrait) {
    return switch (portrait.motion().fate()) {
      case CYCLE ->
          portrait.motion().laps() == 1 || subject.model().selfExcited()
              ? SteadyMotion.Kind.PERIODIC
              : SteadyMotion.Kind.SUBHARMONIC;
      case REST -> SteadyMotion.Kind.REST;
      case RUNAWAY -> SteadyMotion.Kind.ESCAPE;
      case APERIODIC, UNSETTLED ->
          portrait.chaotic() ? SteadyMotion.Kind.CHAOTIC : SteadyMotion.Kind.QUASI_PERIODIC;
    };
  }

  /**
   * A motion in brief. If it does not repeat, its period is that of a turn; if not one turn could
   * be marched, its metric is that of its start.
   */
  Point point(Motion motion) {
    ParameterSpace parameters = subject.model().parameters();
    boolean deviates = inDomain || subject.radiusOf(motion) > 0;
    return new Point(
        motion.at(),
        Double.isFinite(motion.metric()) ? motion.metric() : subject.metricAtStart(motion),
        motion.turnTime() * Math.max(motion.laps(), 1),
        motion.fate() == Motion.Fate.CYCLE ? Stability.STABLE : Stability.UNKNOWN,
        deviates
            ? Points.named(parameters.uncertainNames(), parameters.epsilon(motion.theta()))
            : Map.of(),
        deviates
            ? Points.named(parameters.uncertainNames(), parameters.values(motion.theta()))
            : Map.of(),
        null);
  }

  /** A solved orbit, with the history of the marched one that led to it. */
  SteadyMotion motion(Point solved, Portrait marched) {
    SteadyMotion like = motion(marched);
    Map<String, Double> state = Objects.requireNonNull(solved.orbit()).start();
    return SteadyMotion.of(
            like.kind(),
            solved.at(),
            solved.metric(),
            solved.epsilon(),
            solved.parameters(),
            // A result names only some of a large structure's coordinates.
            state.size() < like.state().size() ? like.state() : state)
        .withPeriod(solved.period(), like.laps())
        .withHistory(like.history());
  }
}
