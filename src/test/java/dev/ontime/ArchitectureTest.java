package dev.ontime;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The dependency rules of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.ontime");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "com.google.ortools..|dev.ontime.engine dev.ontime.engine.exact dev.ontime.engine.flow"
            + " dev.ontime.engine.pareto",
        "org.jgrapht..|dev.ontime.engine.flow",
        "ai.timefold..|dev.ontime.timefold dev.ontime.engine.methods",
        "picocli..|dev.ontime.cli",
        "com.fasterxml..|dev.ontime.io dev.ontime.report..",
        "dev.ontime.engine..|dev.ontime dev.ontime.engine.. dev.ontime.timefold",
        "dev.ontime.io..|dev.ontime.io.. dev.ontime.report.render dev.ontime.cli",
        "dev.ontime|dev.ontime dev.ontime.experiment dev.ontime.report.. dev.ontime.cli",
        "dev.ontime.report..|dev.ontime.report.. dev.ontime.cli"
      })
  void onlySomePackagesMayUseEach(String used, String users) {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackages(users.split(" "))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(used)
        .check(CLASSES);
  }

  @Test
  void theModelAndItsCheckerStandAlone() {
    ArchRuleDefinition.classes()
        .that()
        .resideInAPackage("dev.ontime.model")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("dev.ontime.model", "java..", "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void packagesFormNoCycle() {
    SlicesRuleDefinition.slices().matching("dev.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theLibraryIsSilent() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage("dev.ontime.cli")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(CLASSES);
  }
}
