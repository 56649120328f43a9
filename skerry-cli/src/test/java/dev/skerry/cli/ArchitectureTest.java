package dev.skerry.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import dev.skerry.InvalidStudyException;
import dev.skerry.orbit.collocation.Guesses;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A study flows one way through the packages. */
class ArchitectureTest {
  /** Each may depend only on those before it. */
  private static final List<String> LAYERS =
      List.of(
          "dev.skerry.work..",
          "dev.skerry.text..",
          "dev.skerry.expression..",
          "dev.skerry.xpp..",
          "dev.skerry.linear..",
          "dev.skerry.continuation..",
          "dev.skerry.model",
          "dev.skerry.model.equations",
          "dev.skerry.model.structure",
          "dev.skerry.domain..",
          "dev.skerry.orbit",
          "dev.skerry.orbit.collocation",
          "dev.skerry.orbit.fourier",
          "dev.skerry.orbit.condensation",
          "dev.skerry.orbit.harmonic",
          "dev.skerry.orbit.modal",
          "dev.skerry.guess..",
          "dev.skerry.simulation..",
          "dev.skerry.curve..",
          "dev.skerry.equilibrium..",
          "dev.skerry.response..",
          "dev.skerry.start..",
          "dev.skerry.margin..",
          "dev.skerry.envelope..",
          "dev.skerry.backbone..",
          "dev.skerry.search..",
          "dev.skerry.marching..",
          "dev.skerry.steady..",
          "dev.skerry.analysis..",
          "dev.skerry.design..",
          "dev.skerry",
          "dev.skerry.io..",
          "dev.skerry.report..",
          "dev.skerry.cli..");

  private static JavaClasses product;

  @BeforeAll
  static void importProduct() {
    product =
        new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.skerry");
  }

  @AfterAll
  static void freeTheHeap() {
    product = null;
  }

  private static String[] layers(int from, int to) {
    return LAYERS.subList(from, to).toArray(String[]::new);
  }

  @Test
  void everyClassIsInALayer() {
    classes().should().resideInAnyPackage(layers(0, LAYERS.size())).check(product);
  }

  @Test
  void noLayerKnowsALaterOneButAllMayRefuseBadInput() {
    for (int i = 0; i < LAYERS.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(LAYERS.get(i))
          .should()
          .dependOnClassesThat(
              resideInAnyPackage(layers(i + 1, LAYERS.size()))
                  .and(not(equivalentTo(InvalidStudyException.class))))
          .allowEmptyShould(true)
          .check(product);
    }
  }

  @Test
  void theFrontEndsComputeOnlyThroughThePublicApi() {
    int api = LAYERS.indexOf("dev.skerry");
    noClasses()
        .that()
        .resideInAnyPackage(layers(api + 1, LAYERS.size()))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(layers(LAYERS.indexOf("dev.skerry.linear.."), api))
        .check(product);
  }

  @Test
  void pastTheirFirstGuessAnalysesDoNotKnowTheDiscretisation() {
    noClasses()
        .that()
        .resideInAnyPackage(
            layers(LAYERS.indexOf("dev.skerry.curve.."), LAYERS.indexOf("dev.skerry")))
        .and()
        .haveSimpleNameNotEndingWith("Starts")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("dev.skerry.orbit.collocation..", "dev.skerry.orbit.harmonic..")
                .and(not(equivalentTo(Guesses.class))))
        .check(product);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.skerry.(**)").should().beFreeOfCycles().check(product);
  }

  @Test
  void noPackageBelowTheApiHasMoreThan25Classes() {
    Map<String, Long> sizes =
        product.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .filter(type -> !type.getPackageName().equals("dev.skerry"))
            .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
    assertThat(sizes).allSatisfy((name, size) -> assertThat(size).as(name).isLessThanOrEqualTo(25));
  }

  @Test
  void theLibraryNeverPrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.skerry.cli..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(product);
  }
}
