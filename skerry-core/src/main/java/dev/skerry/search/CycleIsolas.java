package dev.skerry.search;

import dev.skerry.domain.Domain;
import dev.skerry.envelope.Margins;
import dev.skerry.margin.FoldPaths;
import dev.skerry.response.Context;
import dev.skerry.response.Realisations;
import java.util.List;

/**
 * Folds of the isolas of cycles that the ends of the axes have and the reference system lacks. The
 * paths of these folds lead back to where the isolas are born.
 */
final class CycleIsolas implements Search {
  private boolean asked;

  @Override
  public List<Candidate.Fold> fromMargins(Known known, Margins unused) {
    if (known.forced() || asked) {
      return List.of();
    }
    asked = true;
    Context context = known.context();
    Realisations realisations = new Realisations(context, known.reference(), List.of());
    Margins margins = new Margins(context, known.reach());
    context
        .workers()
        .map(
            "isola search",
            Domain.unit(context.parameters()).poles(),
            pole -> realisations.follow(Domain.theta(pole, known.reach())).isolas())
        .stream()
        .filter(found -> found.size() > known.reference().response().isolas().size())
        .flatMap(List::stream)
        .forEach(isola -> margins.climbFrom(isola.widest(), 1, 0));
    return margins.branches().stream()
        .flatMap(margin -> FoldPaths.foldsOn(margins.problem(), margin).stream())
        .map(Candidate.Fold::new)
        .toList();
  }
}
