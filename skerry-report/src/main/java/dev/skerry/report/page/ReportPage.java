package dev.skerry.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skerry.io.StoredResult;
import dev.skerry.io.internal.Phrases;
import dev.skerry.report.figure.Overlay;
import dev.skerry.report.shape.Markup;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;

/** The report of a result: one HTML file that holds its own data, scripts and tables. */
public final class ReportPage {
  /** The file's name in an output folder. */
  public static final String NAME = "report.html";

  private static final List<String> SCRIPTS =
      List.of(
          "text",
          "charts",
          "layers",
          "response",
          "governing",
          "orbit",
          "motion",
          "critical",
          "start");
  private static final List<String> LICENCES = List.of("NOTICE", "LICENSE", "LICENSE-d3");

  private ReportPage() {}

  /** Writes UTF-8, and leaves the stream open. */
  public static void write(StoredResult stored, OutputStream out) throws IOException {
    write(stored, List.of(), out);
  }

  /** The same, with points laid over the envelope and those outside it counted. */
  public static void write(StoredResult stored, List<Overlay> overlays, OutputStream out)
      throws IOException {
    // One pass over the template, so that braces in a user's text are never taken for a slot.
    String template = new String(resource("report.html"), UTF_8);
    int done = 0;
    for (int slot = template.indexOf("{{"); slot >= 0; slot = template.indexOf("{{", done)) {
      int end = template.indexOf("}}", slot);
      out.write(template.substring(done, slot).getBytes(UTF_8));
      fill(template.substring(slot + 2, end), stored, overlays, out);
      done = end + 2;
    }
    out.write(template.substring(done).getBytes(UTF_8));
  }

  private static void fill(
      String slot, StoredResult stored, List<Overlay> overlays, OutputStream out)
      throws IOException {
    switch (slot) {
      case "title" -> write(Markup.escape(new Phrases(stored.result()).title()), out);
      case "style" -> out.write(resource("report.css"));
      case "answer" -> write(Answer.of(stored, overlays), out);
      case "scope" -> write(stored.result().study().sweep().isEmpty() ? "free" : "swept", out);
      case "backbones" -> write(BackboneSection.of(stored.result()), out);
      case "further" -> write(FurtherMetrics.of(stored.result()), out);
      case "design" -> write(DesignSection.of(stored.result()), out);
      case "findings" -> write(NumberTables.of(stored.result()), out);
      case "study" -> write(StudySection.of(stored), out);
      case "downloads" -> write(Downloads.of(stored.result()), out);
      case "data" -> write(Packed.of(PageData.of(stored, overlays).toBytes()), out);
      case "library" -> out.write(resource("echarts/echarts.min.js"));
      case "licences" -> {
        for (String name : LICENCES) {
          write(Markup.escape(new String(resource("echarts/" + name), UTF_8)) + "\n", out);
        }
      }
      case "scripts" -> {
        for (String name : SCRIPTS) {
          out.write(resource(name + ".js"));
        }
      }
      default -> throw new IllegalStateException("the page has no slot " + slot);
    }
  }

  private static void write(String text, OutputStream out) throws IOException {
    out.write(text.getBytes(UTF_8));
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = ReportPage.class.getResourceAsStream(name)) {
      return Objects.requireNonNull(in, name).readAllBytes();
    }
  }
}
