package dev.skerry.marching;

/** The least and the greatest value that each state has had. */
final class Excursion implements Flow.Observer {
  private final double[] low;
  private final double[] high;

  Excursion(double[] start) {
    low = start.clone();
    high = start.clone();
  }

  @Override
  public void see(double timeInTurn, double[] state, double signal) {
    add(state);
  }

  void add(double[] state) {
    for (int j = 0; j < low.length; j++) {
      if (state[j] < low[j]) {
        low[j] = state[j];
      } else if (state[j] > high[j]) {
        high[j] = state[j];
      }
    }
  }

  void add(Excursion other) {
    add(other.low);
    add(other.high);
  }

  double low(int state) {
    return low[state];
  }

  double middle(int state) {
    return (low[state] + high[state]) / 2;
  }

  double halfSwing(int state) {
    return (high[state] - low[state]) / 2;
  }
}
