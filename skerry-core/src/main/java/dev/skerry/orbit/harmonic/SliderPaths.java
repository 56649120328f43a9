package dev.skerry.orbit.harmonic;

import static dev.skerry.model.Sliders.GRIP;
import static dev.skerry.model.Sliders.HIGH;
import static dev.skerry.model.Sliders.INPUTS;
import static dev.skerry.model.Sliders.LOW;

import dev.skerry.model.Sliders;
import dev.skerry.orbit.harmonic.Barriers.Turn;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What the sliders do on one orbit: where each last stopped, and the phases at which it sticks,
 * slips or lifts off.
 *
 * <p>A slider remembers no more than one period. So its place after a peak of a barrier is found by
 * setting it to the mean displacement a period earlier, and letting the peaks since then push it.
 */
final class SliderPaths {
  /** From a phase until the next stretch, with the widths of the corners that may come in it. */
  record Stretch(double from, Hold hold, double lowWidth, double highWidth) {}

  /**
   * Where a peak only grazes, the place found for the time after it differs a little from where the
   * peak left the slider. A metric often has its crest at that peak, so it sees the step later.
   */
  private record Seam(double from, Hold hold) {
    static final double LENGTH = 0.02;
  }

  /** The phases at which the forces are not smooth, rising. */
  final double[] switches;

  /** The turns that move a slider, by rising phase. */
  final List<Hold.Push> pushes = new ArrayList<>();

  /** Each place once. */
  final List<Hold> holds = new ArrayList<>();

  private final CurrentSeries orbit;
  private final Barriers barriers;
  private final List<Seam> seams = new ArrayList<>();
  private final List<List<Stretch>> stretches = new ArrayList<>();

  SliderPaths(CurrentSeries orbit, Barriers barriers) {
    this.orbit = orbit;
    this.barriers = barriers;
    barriers.sample();
    List<Double> phases = new ArrayList<>();
    for (int slider = 0; slider < orbit.sliders; slider++) {
      stretches.add(follow(slider, phases));
    }
    switches = phases.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    pushes.sort(Comparator.comparingDouble(push -> push.turn().phase()));
  }

  private List<Stretch> follow(int slider, List<Double> phases) {
    List<Turn> turns = new ArrayList<>();
    for (int side : new int[] {LOW, HIGH, GRIP}) {
      turns.addAll(barriers.turns(slider, side));
    }
    turns.sort(Comparator.comparingDouble(Turn::phase));
    Hold mean = new Hold(orbit, barriers, slider);
    // By side, the last turn so far: at first that of the period before.
    Turn[] last = new Turn[Sliders.OUTPUTS];
    turns.forEach(turn -> last[turn.side()] = turn);
    List<Turn[]> rises = new ArrayList<>();
    for (Turn turn : turns) {
      if (turn.peak() && turn.side() != GRIP) {
        rises.add(new Turn[] {last[turn.side()], turn});
      }
      last[turn.side()] = turn;
    }
    Hold hold = after(mean, rises, rises.size() - 1);
    List<Stretch> path = new ArrayList<>(List.of(stretch(0, hold, last)));
    for (int i = 0, rise = 0; i < turns.size(); i++) {
      Turn turn = turns.get(i);
      Hold before = path.get(path.size() - 1).hold;
      boolean touches = false;
      if (turn.side() != GRIP) {
        Hold pushed = turn.peak() ? hold.from(last[turn.side()]).after(turn) : hold.from(turn);
        Hold.Push push = pushed.push();
        touches = !pushed.equals(hold);
        if (touches && push != null) {
          pushes.add(push);
        }
        if (turn.peak()) {
          hold = after(mean, rises, rise++);
          if (touches && pushed.place != hold.place) {
            holds.add(pushed);
            seams.add(new Seam(turn.phase(), pushed));
          }
        }
      }
      last[turn.side()] = turn;
      Stretch stretch = stretch(turn.phase(), hold, last);
      if (touches || stretch.hold.place != before.place) {
        phases.add(turn.phase());
      } else {
        stretch = new Stretch(turn.phase(), before, stretch.lowWidth, stretch.highWidth);
      }
      path.add(stretch);
      addCorners(stretch, turn, turns.get((i + 1) % turns.size()), phases);
    }
    path.stream().map(Stretch::hold).distinct().forEach(holds::add);
    return path;
  }

  /** The place after one of the rises, and all others in the period before it. */
  private static Hold after(Hold mean, List<Turn[]> rises, int latest) {
    Hold hold = mean;
    for (int k = 1; k <= rises.size(); k++) {
      Turn[] rise = rises.get((latest + k) % rises.size());
      hold = hold.from(rise[0]).after(rise[1]);
    }
    return hold;
  }

  /** A barrier has a corner only while it rises, or it would round the end of a slip too. */
  private Stretch stretch(double from, Hold stopped, Turn[] last) {
    Hold hold = stopped;
    double[] widths = new double[2];
    for (int side : new int[] {LOW, HIGH}) {
      if (last[side] != null && !last[side].peak()) {
        hold = hold.from(last[side]);
        widths[side] = barriers.width(hold.slider);
      }
    }
    return new Stretch(from, hold, widths[LOW], widths[HIGH]);
  }

  /** Every output is monotonic from one turn to the next. */
  private void addCorners(Stretch stretch, Turn from, Turn to, List<Double> phases) {
    for (int edge = -1; edge <= 1; edge += 2) {
      double place = stretch.hold.place;
      if (stretch.lowWidth > 0) {
        barriers.addCrossing(from, to, LOW, place + edge * stretch.lowWidth, phases);
      }
      if (stretch.highWidth > 0) {
        barriers.addCrossing(from, to, HIGH, edge * stretch.highWidth - place, phases);
      }
      barriers.addCrossing(from, to, GRIP, edge * barriers.width(from.slider()), phases);
    }
  }

  /** The derivatives of a barrier in the channels, at one of its turns. */
  double[] slopes(Turn turn) {
    barriers.signal.select(turn.output());
    return barriers.signal.slopes(turn.phase());
  }

  /** Where a slider is at a phase. */
  double place(int slider, double phase) {
    barriers.signal.slopes(phase);
    double[] levels = barriers.signal.values;
    int first = Sliders.OUTPUTS * slider;
    return Math.max(
        levels[first + LOW], Math.min(-levels[first + HIGH], at(slider, phase).hold.place));
  }

  Stretch at(int slider, double phase) {
    List<Stretch> path = stretches.get(slider);
    double wrapped = phase - Math.floor(phase);
    int index = path.size() - 1;
    while (index > 0 && path.get(index).from > wrapped) {
      index--;
    }
    return path.get(index);
  }

  /** The place that the metric sees at a phase. */
  Hold seen(int slider, double phase) {
    for (Seam seam : seams) {
      double since = phase - seam.from;
      if (seam.hold.slider == slider && since - Math.floor(since) < Seam.LENGTH) {
        return seam.hold;
      }
    }
    return at(slider, phase).hold;
  }

  /** Writes the sliders' inputs at a phase, after the channels that start at {@code x[at]}. */
  void write(double phase, double[] x, int at) {
    for (int slider = 0, i = at + orbit.channels; slider < orbit.sliders; slider++, i += INPUTS) {
      Stretch stretch = at(slider, phase);
      x[i + LOW] = stretch.lowWidth;
      x[i + HIGH] = stretch.highWidth;
      x[i + GRIP] = barriers.width(slider);
      x[i + Sliders.PLACE] = stretch.hold.place;
    }
  }
}
