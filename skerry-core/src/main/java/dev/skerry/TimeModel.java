package dev.skerry;

import dev.skerry.model.OdeModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A study's model as it is marched in time, and the way between its states and those of a result.
 *
 * @param hints the states that the study gives to start from
 */
record TimeModel(OdeModel model, List<double[]> hints) {
  double[] state(Map<String, Double> named) {
    return model.stateNames().stream().mapToDouble(name -> named.getOrDefault(name, 0.0)).toArray();
  }

  Map<String, Double> named(double[] state) {
    Map<String, Double> named = new LinkedHashMap<>();
    model.stateNames().forEach(name -> named.put(name, state[named.size()]));
    return named;
  }
}
