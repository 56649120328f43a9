package dev.skerry.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skerry.InvalidStudyException;
import dev.skerry.Study;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFileTest {
  private final StoredResult stored =
      new StoredResult(
          MadeUpResult.with(MadeUpResult.escaping(), MadeUpResult.GAP),
          new Origin("it's here.toml", "/studies", Map.of("c", "2*F")),
          List.of(MadeUpResult.check(5, MadeUpResult.WORST)));

  @TempDir Path folder;

  private String json() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ResultFile.write(stored, bytes);
    return bytes.toString(UTF_8);
  }

  private StoredResult read(String json) throws IOException {
    return ResultFile.read(Files.writeString(folder.resolve("result.json"), json));
  }

  @Test
  void readsBackWhatItWrote() throws IOException {
    assertThat(read(json())).isEqualTo(stored);
  }

  @Test
  void steadyMotionsThatWereNotSearchedForHaveNoField() throws IOException {
    StoredResult periodic = StoredResult.of(MadeUpResult.of());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ResultFile.write(periodic, bytes);

    assertThat(bytes.toString(UTF_8)).doesNotContain("\"steady\"");
    assertThat(read(bytes.toString(UTF_8))).isEqualTo(periodic);
    assertThat(json()).contains("\"motion\": \"quasi-periodic\"", "\"high\": [null,1.75]");
  }

  @Test
  void passesOverFieldsThatALaterVersionAdds() throws IOException {
    assertThat(read(json().replace("\"at\":", "\"novelty\": [{}], \"at\":"))).isEqualTo(stored);
  }

  @Test
  void refusesANewerFormatByName() {
    assertThatThrownBy(() -> read("{\"format\": 2}"))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("format 2 is newer");
  }

  @Test
  void refusesATruncatedOrForeignFile() throws IOException {
    String json = json();
    List<String> texts = new ArrayList<>(List.of("[]", "{\"format\": 1}", "[".repeat(100_000)));
    for (int length = 0; length < json.length() - 2; length += 97) {
      texts.add(json.substring(0, length));
    }
    for (String text : texts) {
      assertThatThrownBy(() -> read(text))
          .isInstanceOf(InvalidStudyException.class)
          .hasMessageContaining("this is not a");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void noLocaleChangesWhatIsReadOrWritten(String tag) throws IOException {
    List<Object> usual = everythingReadAndWritten();
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      assertThat(everythingReadAndWritten()).usingRecursiveComparison().isEqualTo(usual);
    } finally {
      Locale.setDefault(before);
    }
  }

  private List<Object> everythingReadAndWritten() throws IOException {
    Study study = StudyTexts.read(folder, StudyTexts.with("peak-to-peak", "MIN")).study();
    return List.of(study, json(), read(json()), Tables.of(stored.result()));
  }

  @Test
  void theCommandThatRerunsARealisationIsQuotedForTheShell() {
    assertThat(stored.origin().rerunCommand(Map.of("F", 0.25)))
        .isEqualTo("skerry run \"it's here.toml\" --reference-only --set \"c=2*F\" --set F=0.25");
  }
}
