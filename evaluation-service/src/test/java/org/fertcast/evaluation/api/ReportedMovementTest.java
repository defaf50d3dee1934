package org.fertcast.evaluation.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.evaluation.TestRun;
import org.fertcast.evaluation.TestService;
import org.fertcast.evaluation.report.ReportResource;
import org.fertcast.events.Event;
import org.fertcast.events.ProjectionJson;
import org.fertcast.events.ProjectionSaved;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ReportedMovementTest {
    private static final Release LATER = SimulatedData.release(1, 36, 3);
    private static final Release EARLIER = TestRun.earlier(LATER, 1);
    private static final String CODE = LATER.codes().get(0);

    private static TestService service;

    /** Saves versions 1 and 2 on the first release, and 3 and 4 on the second. Version 3 has version 2's targets. */
    @BeforeAll
    static void storeTwoReleases() {
        TestRun first = new TestRun("older", 1, null, EARLIER).plan(0, "ensemble");
        TestRun second = new TestRun("newer", 2, first, LATER).plan(0, "ensemble");
        List<Event> saved = List.of(add(first, 1, 1.5), add(first, 2, 1.7), add(second, 3, 1.7), add(second, 4, 1.9));
        service = TestService.empty()
                .receive(first.events())
                .receive(first.fits())
                .receive(saved)
                .receive(second.events())
                .receive(second.fits());
    }

    @Test
    void targetsThatAreRedoneOnNewDataShowWhatTheDataAloneMoved() {
        for (int version : List.of(2, 3)) {
            assertThat(report("release=newer&version=" + version))
                    .contains("“main”, version " + version, "the release before this one", "new or revised rates")
                    .doesNotContain("new targets");
        }
    }

    @Test
    void newTargetsAreComparedWithTheVersionBefore() {
        assertThat(report("release=older")).contains("“Before” is version 1 of this projection");
        assertThat(report("release=newer")).contains("“Before” is version 3 of this projection");
    }

    @Test
    void aVersionThatWasNotMadeFromTheReleaseIsRefused() {
        assertThatThrownBy(() -> report("release=newer&version=1"))
                .hasMessageContaining("versions there are: 2, 3, 4.");
    }

    private static String report(String query) {
        return (String)
                service.call(ReportResource.class, "report", query + "&method=main&population=" + CODE, "text/html", "")
                        .getEntity();
    }

    private static ProjectionSaved add(TestRun run, int version, double tfr) {
        String definition = "{\"name\": \"main\", \"population\": \"" + CODE + "\", \"targets\": {\"tfr\": {\"2010\": "
                + tfr + "}}}";
        Population population = run.data().get(CODE);
        Conditions conditions = Conditions.DEFAULT.with(Evidence.ALL).withProjection(ProjectionJson.parse(definition));
        run.add(Specification.of(Methods.preferred()).with(conditions), population, population.lastYear(), version);
        return new ProjectionSaved("simulated", 1, "main", version, CODE, Instant.EPOCH, "", definition);
    }
}
