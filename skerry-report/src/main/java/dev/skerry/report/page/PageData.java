package dev.skerry.report.page;

import dev.skerry.Bifurcation;
import dev.skerry.Check;
import dev.skerry.CriticalPoint;
import dev.skerry.Description;
import dev.skerry.Gap;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.Realisation;
import dev.skerry.Reference;
import dev.skerry.Result;
import dev.skerry.io.Origin;
import dev.skerry.io.StoredResult;
import dev.skerry.io.command.CommandText;
import dev.skerry.io.internal.Phrases;
import dev.skerry.report.figure.Overlay;
import dev.skerry.report.shape.BackboneShapes;
import dev.skerry.report.shape.Extent;
import dev.skerry.report.shape.Range;
import dev.skerry.report.shape.RestCurves;
import dev.skerry.report.shape.Trace;
import dev.skerry.report.shape.Window;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Everything that the page's scripts draw. */
final class PageData {
  private static final Origin UNKNOWN_ORIGIN = new Origin("STUDY.toml", "", Map.of());

  private final StoredResult stored;
  private final Result result;
  private final Description study;
  private final PointData points;

  private final Phrases phrases;
  private final List<Overlay> overlays;

  private PageData(StoredResult stored, List<Overlay> overlays) {
    this.overlays = overlays;
    phrases = new Phrases(stored.result());
    this.stored = stored;
    result = stored.result();
    study = result.study();
    points = new PointData(result);
  }

  static Fields of(StoredResult stored, List<Overlay> overlays) {
    return new PageData(stored, overlays).fields();
  }

  private Fields fields() {
    Extent extent = extent();
    Window window = new Window(Range.swept(study), extent.linear());
    LevelData levelData = new LevelData(result, points, window, overlays);
    List<Fields> levels = new ArrayList<>();
    for (Level level : result.levels()) {
      levels.add(levelData.of(level, checks(level)));
    }
    List<Fields> critical = new ArrayList<>();
    for (CriticalPoint point : result.critical()) {
      critical.add(critical(point));
    }
    List<Fields> uncertain = new ArrayList<>();
    for (String name : study.uncertain()) {
      uncertain.add(
          new Fields()
              .with("name", name)
              .with("setting", commandText().setting(name, "0"))
              .with("value", study.parameters().get(name))
              .with("scale", study.scales().get(name)));
    }
    return new Fields()
        .with("sweep", study.sweep())
        .with("sweepAxis", phrases.sweepAxis())
        .with("metricAxis", phrases.metricAxis())
        .with("signal", study.signal().strip())
        .with("signalAxis", phrases.signalAxis())
        .with("limit", study.limit())
        .with("window", LineData.of(window))
        .with("logarithmic", extent.hasPositive() ? LineData.of(extent.logarithmic()) : null)
        .with("uncertain", uncertain)
        .with("commands", commands())
        .with("reference", reference())
        .with("backbones", LineData.of(BackboneShapes.overSweep(result)))
        .with("levels", levels)
        .with("critical", critical)
        .with("motions", new SteadyData(result, points).motions())
        .with(
            "overlays",
            overlays.stream()
                .map(
                    overlay ->
                        LineData.of(new Trace(overlay.at(), overlay.metric()))
                            .with("name", overlay.name()))
                .toList())
        .with("gaps", gaps());
  }

  private List<Check> checks(Level level) {
    List<Check> checks = new ArrayList<>();
    for (Check check : stored.verification()) {
      if (check.radius() == level.radius()) {
        checks.add(check);
      }
    }
    Check selfCheck = level.selfCheck();
    if (selfCheck != null) {
      checks.add(selfCheck);
    }
    return checks;
  }

  private Extent extent() {
    Extent extent = Extent.ofReference(result);
    for (Level level : result.levels()) {
      extent.add(level);
      for (Check check : checks(level)) {
        check.escapes().forEach(escape -> extent.add(escape.metric()));
      }
    }
    for (CriticalPoint critical : result.critical()) {
      extent.add(critical.point().metric());
    }
    overlays.forEach(
        overlay -> extent.addWithin(Range.swept(study), overlay.at(), overlay.metric()));
    Double limit = study.limit();
    return limit == null ? extent : extent.addIfNear(limit);
  }

  /** The scripts add the values of the uncertain parameters to the command for a realisation. */
  private Fields commands() {
    Origin origin = origin();
    Map<String, String> certain = new LinkedHashMap<>(origin.overrides());
    certain.keySet().removeAll(study.uncertain());
    Origin rest = new Origin(origin.study(), origin.directory(), certain);
    return new Fields()
        .with("reference", origin.rerunCommand(Map.of()))
        .with("realisation", rest.rerunCommand(Map.of()))
        .with("replay", commandText().replay("RESULTS"));
  }

  private CommandText commandText() {
    return new CommandText(origin().study(), origin().directory(), origin().overrides());
  }

  private Origin origin() {
    return Objects.requireNonNullElse(stored.origin(), UNKNOWN_ORIGIN);
  }

  private Fields reference() {
    Reference reference = result.reference();
    List<Fields> bifurcations = new ArrayList<>();
    for (Bifurcation found : reference.points()) {
      bifurcations.add(
          points
              .of(found.point())
              .with("kind", found.kind())
              .with("name", Phrases.noun(found.kind()))
              .with("solved", found.solved()));
    }
    return new Fields()
        .with("peak", points.ifAny(reference.peak()))
        .with("stretches", LineData.stretches(reference.branches(), reference.points()))
        .with("bifurcations", bifurcations)
        .with(
            "equilibria",
            new Fields()
                .with("stable", LineData.of(RestCurves.lines(result, true)))
                .with("unstable", LineData.of(RestCurves.lines(result, false)))
                .with("folds", LineData.of(RestCurves.folds(result))))
        .with("steady", new SteadyData(result, points).of(reference.steady(), reference.peak()))
        .with("points", points.along(reference.branches()));
  }

  private Fields critical(CriticalPoint critical) {
    List<Fields> moments = new ArrayList<>();
    for (Realisation moment : List.of(critical.before(), critical.at(), critical.after())) {
      moments.add(
          new Fields()
              .with("radius", phrases.radius(moment, critical))
              .with("stretches", LineData.stretches(moment.branches(), List.of())));
    }
    return new Fields()
        .with("event", phrases.event(critical))
        .with("radius", critical.radius())
        .with("point", points.of(critical.point()))
        .with("whole", LineData.of(Window.whole(study, critical)))
        .with("closeUp", LineData.of(Window.closeUp(study, critical)))
        .with("moments", moments);
  }

  private List<Fields> gaps() {
    List<Fields> gaps = new ArrayList<>();
    for (Gap gap : result.gaps()) {
      Point point = gap.point();
      if (point != null) {
        gaps.add(points.of(point).with("name", gap.what() + ": " + gap.reason()));
      }
    }
    return gaps;
  }
}
