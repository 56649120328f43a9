package dev.skerry.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The exported classes, the commands and their options are those of the stored list. */
class PublicApiTest {
  private static final Path LIST =
      Invocation.ROOT.resolve("skerry-cli/src/test/resources/public-api.txt");
  private static final Pattern EXPORT = Pattern.compile("exports ([\\w.]+);");
  private static final Pattern INTERNAL_TYPE =
      Pattern.compile("dev\\.skerry\\.(?!(io\\.|report\\.(figure|page)\\.)?[A-Z])");

  @Test
  void nothingIsRemovedAndNothingIsAddedUnawares() throws Exception {
    Set<String> present = new TreeSet<>(commandLine());
    for (Class<?> type : exportedTypes()) {
      present.addAll(signatures(type));
    }
    List<String> promised = Files.readAllLines(LIST);

    assertThat(promised.stream().filter(line -> !present.contains(line)))
        .as("promised, but gone")
        .isEmpty();
    assertThat(present).noneMatch(INTERNAL_TYPE.asPredicate());
    promised.forEach(present::remove);
    assertThat(present)
        .withFailMessage(
            "Hide these, or promise them for good in %s:%n%s", LIST, String.join("\n", present))
        .isEmpty();
  }

  private static List<String> commandLine() {
    List<String> lines = new ArrayList<>();
    for (String command : MainTest.commands()) {
      lines.add("skerry " + command);
      Pattern.compile("(?m)^  (?:(-\\w), | {4})(--[\\w-]+)")
          .matcher(Invocation.skerry(command, "--help").out())
          .results()
          .flatMap(option -> Stream.of(option.group(1), option.group(2)))
          .filter(name -> name != null)
          .forEach(name -> lines.add("skerry " + command + " " + name));
    }
    return lines;
  }

  private static List<Class<?>> exportedTypes() throws IOException, ClassNotFoundException {
    List<Class<?>> types = new ArrayList<>();
    for (String module : List.of("skerry-core", "skerry-io", "skerry-report")) {
      Path source = Invocation.ROOT.resolve(module + "/src/main/java");
      Matcher export = EXPORT.matcher(Files.readString(source.resolve("module-info.java")));
      while (export.find()) {
        String name = export.group(1);
        for (String file : source.resolve(name.replace('.', '/')).toFile().list()) {
          if (file.matches("\\w+\\.java")) {
            String type = name + "." + file.replace(".java", "");
            addIfPublic(Class.forName(type, false, Main.class.getClassLoader()), types);
          }
        }
      }
    }
    return types;
  }

  private static void addIfPublic(Class<?> type, List<Class<?>> types) {
    if (Modifier.isPublic(type.getModifiers())) {
      types.add(type);
      Stream.of(type.getDeclaredClasses()).forEach(nested -> addIfPublic(nested, types));
    }
  }

  private static List<String> signatures(Class<?> type) {
    List<String> members = new ArrayList<>(List.of(type.toGenericString()));
    for (Field field : type.getFields()) {
      members.add(field.toGenericString());
    }
    Stream.<Executable>concat(Stream.of(type.getConstructors()), Stream.of(type.getMethods()))
        .filter(member -> member.getDeclaringClass() == type && !member.isSynthetic())
        .filter(member -> !member.getName().matches("equals|hashCode|toString|values|valueOf"))
        .forEach(member -> members.add(member.toGenericString()));
    return members.stream()
        .map(
            member ->
                member
                    .replace("public ", "")
                    .replace(type.getName() + ".", "")
                    .replaceAll("java\\.([a-z]+\\.)+", ""))
        .map(member -> type.getName() + ": " + member)
        .toList();
  }
}
