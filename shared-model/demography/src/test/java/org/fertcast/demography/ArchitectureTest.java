package org.fertcast.demography;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.fertcast.demography");

    @Test
    void theLibraryKnowsNoFrameworkBrokerDatabaseOrJson() {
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
                        "com.fasterxml.jackson..",
                        "com.google.gson..",
                        "org.json..",
                        "picocli..",
                        "java.sql..",
                        "java.net.http..")
                .check(LIBRARY);
    }

    @Test
    void methodsAreFittedOnlyWhereTheDataAreCutAtTheOrigin() {
        classes()
                .that()
                .resideInAPackage("..demography.method..")
                .should()
                .onlyDependOnClassesThat()
                .resideOutsideOfPackages("..demography.read..", "..demography.engine..")
                .check(LIBRARY);
    }
}
