package org.fmmde.pipeline;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import org.junit.jupiter.api.Test;

class LayeringTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.fmmde");

  @Test
  void theModelKnowsNoBeamNoFilesAndNoLayerAboveIt() {
    noClasses()
        .that()
        .resideInAnyPackage("org.fmmde.model..", "org.fmmde.api..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.fmmde.transforms..",
            "org.fmmde.pipeline..",
            "org.apache.beam..",
            "java.nio.file..")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.File.*")
        .check(CLASSES);
  }

  @Test
  void transformsKnowNoPipelineAndReachFilesOnlyThroughBeam() {
    noClasses()
        .that()
        .resideInAPackage("org.fmmde.transforms..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.fmmde.pipeline..", "java.nio.file..", "java.util.concurrent..")
        .check(CLASSES);
  }

  @Test
  void noPackagesDependOnEachOther() {
    SlicesRuleDefinition.slices()
        .matching("org.fmmde.(**)")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  @Test
  void onlyTheKernelUsesTheVectorApi() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.fmmde.model.kernel")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator..")
        .check(CLASSES);
  }
}
