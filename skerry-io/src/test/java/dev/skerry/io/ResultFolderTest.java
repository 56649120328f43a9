package dev.skerry.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skerry.InvalidStudyException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFolderTest {
  private final StoredResult complete = StoredResult.of(MadeUpResult.of());
  private final StoredResult partial = StoredResult.of(MadeUpResult.of(MadeUpResult.GAP));

  @TempDir Path folder;

  private Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new HashMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        contents.put(file, Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return contents;
  }

  @Test
  void aFullDiskLeavesTheEarlierResultAsItWas() throws IOException {
    ResultFolder.at(folder).write(complete, Map.of());
    Map<Path, String> before = contents();
    AtomicFiles.Content tooLarge =
        stream -> {
          stream.write(new byte[200_000]);
          // This is also what a kill at this moment would leave.
          assertThat(contents()).containsAllEntriesOf(before);
          throw new IOException("No space left on device");
        };

    assertThatThrownBy(() -> ResultFolder.at(folder).write(partial, Map.of("page", tooLarge)))
        .hasMessageContainingAll("cannot write", "page", "No space left on device");
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void partialResultsKeepTheLastCompleteOne() throws IOException {
    for (StoredResult stored : List.of(complete, partial, partial)) {
      ResultFolder.at(folder).write(stored, Map.of());
    }
    assertThat(ResultFile.read(folder)).isEqualTo(partial);
    assertThat(ResultFile.read(folder.resolve("result.last-complete.json"))).isEqualTo(complete);
  }

  @ParameterizedTest
  @ValueSource(strings = {"result.json", "margins.csv", "steady.csv", "report.html"})
  void aFileThatIsNotOursIsNeverReplaced(String name) throws IOException {
    Files.writeString(folder.resolve(name), "my own work");
    assertThatThrownBy(() -> ResultFolder.at(folder, "report.html"))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContainingAll(name, "will not replace it");
  }

  @Test
  void onlyTheDraftsOfDeadProcessesAreRemoved() throws IOException {
    Path notes = Files.createFile(folder.resolve("notes.tmp"));
    Path live =
        Files.createFile(folder.resolve(".skerry-" + ProcessHandle.current().pid() + "-a.tmp"));
    Path dead = Files.createFile(folder.resolve(".skerry-999999999-a.tmp"));
    ResultFolder.at(folder).write(complete, Map.of());
    assertThat(contents()).containsKeys(notes, live).doesNotContainKey(dead);
  }

  @Test
  void aFolderIsMadeOnlyWhenThereIsSomethingToWrite() throws IOException {
    Path nested = folder.resolve("a b/c");
    ResultFolder results = ResultFolder.at(nested);
    assertThat(folder).isEmptyDirectory();
    results.write(complete, Map.of());
    assertThat(ResultFile.read(nested)).isEqualTo(complete);
    assertThatThrownBy(() -> ResultFolder.at(nested.resolve("result.json/d")))
        .hasMessageContaining("results go into a folder");
  }
}
