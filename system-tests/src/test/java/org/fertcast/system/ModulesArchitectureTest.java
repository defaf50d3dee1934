package org.fertcast.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.fertcast.system.harness.Service;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ModulesArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.fertcast");

    @ParameterizedTest
    @EnumSource
    void nothingDependsOnAService(Service service) {
        String own = "org.fertcast." + service.id();
        assertThat(CLASSES.containPackage(own))
                .as("the service's classes are checked")
                .isTrue();

        noClasses()
                .that()
                .resideOutsideOfPackage(own + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(own + "..")
                .check(CLASSES);
    }
}
