package dev.skerry.report.shape;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skerry.Band;
import dev.skerry.Curve;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.Slice;
import dev.skerry.Stability;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MarginPartsTest {
  @Test
  void aMarginThatDivesIntoItsBandBoundsNothingThere() {
    List<Point> points =
        IntStream.rangeClosed(0, 6)
            .mapToObj(
                i -> new Point(i, i == 3 ? 1.5 : 2, 1, Stability.STABLE, Map.of(), Map.of(), null))
            .toList();
    List<Slice> envelope =
        IntStream.rangeClosed(0, 6).mapToObj(i -> new Slice(i, List.of(new Band(1, 2)))).toList();
    Curve margin = new Curve(points, false, false, List.of());
    MarginParts parts =
        MarginParts.of(
            new Level(
                0.1,
                null,
                List.of(margin),
                List.of(),
                envelope,
                List.of(),
                false,
                List.of(),
                null));
    assertThat(parts.inside()).extracting(Trace::x).containsExactly(new double[] {2, 3, 4});
    assertThat(parts.edge())
        .extracting(part -> part.trace().x())
        .containsExactly(new double[] {0, 1, 2}, new double[] {4, 5, 6});
  }
}
