package dev.skerry.backbone;

import dev.skerry.curve.Solution;
import dev.skerry.curve.Unresolved;
import dev.skerry.envelope.Envelope;
import java.util.List;

/** The frequencies that the realisations within one radius have, along a backbone. */
interface Bands {
  Envelope.Reach UNKNOWN = new Envelope.Reach(Double.NaN, Double.NaN);

  /** The band around a point between the solved ones, or {@link #UNKNOWN}. */
  Envelope.Reach interpolated(double amplitude, double frequency);

  /** The band around a point with its edges solved for, or {@link #UNKNOWN}. */
  Envelope.Reach solved(Solution node);

  List<Unresolved> unresolved();
}
