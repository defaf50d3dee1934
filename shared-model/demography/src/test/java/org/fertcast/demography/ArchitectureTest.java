package org.fertcast.demography;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.fertcast.demography");

    @Test
    void theLibraryKnowsNoFrameworkBrokerDatabaseOrJsonBinding() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.quarkus..",
                        "io.smallrye..",
                        "io.vertx..",
                        "io.micrometer..",
                        "jakarta..",
                        "org.eclipse.microprofile..",
                        "org.hibernate..",
                        "org.apache.kafka..",
                        "com.fasterxml.jackson.databind..",
                        "com.fasterxml.jackson.annotation..",
                        "com.google.gson..",
                        "org.json..",
                        "picocli..",
                        "java.sql..",
                        "java.net.http..")
                .check(LIBRARY);
    }

    @Test
    void onlyTheReadersParseJson() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..demography.read..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.fasterxml.jackson..")
                .check(LIBRARY);
    }

    @Test
    void noPackagesDependOnEachOtherInACycle() {
        slices().matching("org.fertcast.demography.(*)..")
                .should()
                .beFreeOfCycles()
                .check(LIBRARY);
    }

    @Test
    void everyPackageLiesInOneFamilyAndSaysWhatItIsFor() throws IOException {
        Path sources = Path.of(System.getProperty("fertcast.root", "../.."), "shared-model/demography/src/main/java");
        List<Path> families;
        try (Stream<Path> entries = Files.list(sources)) {
            families = entries.filter(Files::isDirectory).toList();
        }
        assertThat(LIBRARY.stream().map(JavaClass::getPackageName).distinct())
                .allSatisfy(name -> assertThat(families.stream()
                                .map(family -> family.resolve(name.replace('.', '/')))
                                .filter(Files::exists))
                        .singleElement()
                        .satisfies(folder ->
                                assertThat(folder.resolve("package-info.java")).exists()));
    }

    @Test
    void methodsAreFittedOnlyWhereTheDataAreCutAtTheOrigin() {
        classes()
                .that()
                .resideInAPackage("..demography.method..")
                .should()
                .onlyDependOnClassesThat()
                .resideOutsideOfPackages("..demography.read..", "..demography.engine..", "..demography.pipeline..")
                .check(LIBRARY);
    }
}
