package org.fertcast.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.fertcast.demography.credible.Rescaling;
import org.fertcast.demography.engine.Batch;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.evidence.EvidenceFit;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.JumpOff;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.People;
import org.fertcast.demography.joint.FirstYears;
import org.fertcast.demography.joint.TargetedRates;
import org.fertcast.demography.pipeline.FitPlan;
import org.fertcast.demography.pipeline.Pipeline;
import org.fertcast.demography.projection.TargetFit;
import org.fertcast.demography.region.PartRates;
import org.fertcast.demography.region.Parts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checks that no module assembles a forecast or chooses its future numbers of women by itself, bypassing the class
 * {@code Forecaster} and the stages of its pipeline.
 */
class OnePipelineTest {
    private static final String LIBRARY = "org.fertcast.demography.";

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.fertcast");

    /**
     * A step of making a forecast, and the classes that may call it.
     *
     * @param members a pattern for the names of the owner's methods; a constructor is named {@code <init>}
     * @param allowed a pattern for the full names of the classes that may call those methods
     */
    private record Rule(Class<?> owner, String members, String allowed) {
        boolean covers(JavaAccess<?> access) {
            return access.getTargetOwner().isAssignableTo(owner)
                    && access.getName().matches(members)
                    && !access.getOriginOwner().equals(access.getTargetOwner());
        }
    }

    static Stream<Rule> rules() {
        String stages = LIBRARY + "pipeline\\..*";
        String engine = LIBRARY + "engine\\..*";
        String ofForecast = LIBRARY + "forecast\\..*";
        return Stream.of(
                new Rule(Method.class, "learn|fit|project", stages),
                new Rule(Pipeline.class, "project|draft", stages + "|" + engine),
                new Rule(FitPlan.class, "fit", stages + "|" + engine),
                // These entry points are public for users' programs. Within the product, only the library's package
                // "engine" may call them.
                new Rule(Fitting.class, "<init>|fit", engine),
                new Rule(Projector.class, "project", engine),
                new Rule(Batch.class, "run|one|forecasts", engine),
                // Event classes may rebuild the fit or forecast that they stored, and the code that centres sample
                // paths on the point forecast may build trial forecasts.
                new Rule(
                        FittedMethod.class,
                        "<init>|with.*|under|telling",
                        stages + "|" + engine + "|" + ofForecast + "|.*\\.MethodFitted"),
                new Rule(
                        Forecast.class,
                        "<init>|of|bare",
                        stages + "|" + ofForecast + "|.*\\.(Centring|ForecastProjected)"),
                new Rule(EvidenceFit.class, "of", stages),
                new Rule(FirstYears.class, "applyTo", stages),
                new Rule(TargetFit.class, "of", stages),
                new Rule(TargetedRates.class, "<init>", stages + "|.*\\.TargetedRates"),
                new Rule(Rescaling.class, "ifNeeded", stages),
                new Rule(Parts.class, "<init>|fit", stages),
                new Rule(PartRates.class, "of", stages + "|.*\\.PartRates"),
                new Rule(JumpOff.class, "of|withWomen|withKnownWomen", stages + "|.*\\.(JumpOff|Projector)"),
                new Rule(People.class, "central|sampler", stages + "|" + ofForecast + "|.*\\.WholePaths"));
    }

    @ParameterizedTest
    @MethodSource("rules")
    void onlyThePipelineTakesThisStep(Rule rule) {
        assertThat(CLASSES.get(rule.owner()).getCodeUnits())
                .as("the code that the rule names")
                .anyMatch(unit -> unit.getName().matches(rule.members()));
        noClasses()
                .that()
                .haveNameNotMatching("(" + rule.allowed() + ")(\\$.*)?")
                .should()
                .accessTargetWhere(DescribedPredicate.describe("it is " + rule, rule::covers))
                .check(CLASSES);
    }

    @Test
    void theCommandsAndEveryServiceThatForecastsCallTheForecaster() {
        assertThat(CLASSES.get(Forecaster.class).getAccessesToSelf().stream()
                        .map(access -> access.getOriginOwner().getPackageName()))
                .contains(
                        "org.fertcast.cli",
                        "org.fertcast.fit.work",
                        "org.fertcast.forecast",
                        "org.fertcast.evaluation.api",
                        "org.fertcast.evaluation.report",
                        LIBRARY + "scenario",
                        LIBRARY + "study");
    }
}
