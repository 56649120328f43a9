package dev.skerry.search;

import dev.skerry.curve.Branch;
import dev.skerry.envelope.Margins;
import dev.skerry.response.Context;
import dev.skerry.response.ReferenceResponse;
import java.util.List;

/**
 * Proposes what no known curve leads to. A search need not be right, or propose only what is new:
 * the work list solves each candidate, and follows it if it is. An instance serves one analysis.
 */
public interface Search {
  /**
   * What is known of the reference system.
   *
   * @param reach the radius within which nothing may be overlooked
   */
  record Known(Context context, ReferenceResponse reference, double reach) {
    boolean forced() {
      return !context.starts().discretisation().selfExcited();
    }
  }

  /** New instances of all searches, in the order in which their candidates are tried. */
  static List<Search> all() {
    return List.of(
        new RandomGuesses(),
        new BeyondRange(),
        new NearSymmetries(),
        new PeaksInDamping(),
        new ModalGuesses(),
        new Rotations(),
        new InternalResonances(),
        new ResonanceTops(),
        new UnstableIsolas(),
        new CycleIsolas(),
        new Tongues(),
        new PotentialWells(),
        new LeastStableRest(),
        new MarginRealisations());
  }

  /** What the reference branches that are new suggest. It is first asked even if there are none. */
  default List<? extends Candidate> fromBranches(Known known, List<Branch> fresh) {
    return List.of();
  }

  /** What the margins at one radius suggest. It is asked again whenever they have grown. */
  default List<? extends Candidate> fromMargins(Known known, Margins margins) {
    return List.of();
  }

  default String name() {
    return getClass().getSimpleName();
  }
}
