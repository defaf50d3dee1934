package org.fertcast.evaluation.api;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.ws.rs.core.Response;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.evaluation.TestRun;
import org.fertcast.evaluation.TestService;
import org.fertcast.support.http.Answers;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class JointPathsExportTest {
    private static final Release DATA = SimulatedData.release(2, 40, 3);
    private static final String SECOND = DATA.codes().get(1);

    private static TestService service;

    @BeforeAll
    static void storeTwoMethodsForecasts() {
        service = TestService.empty()
                .receive(new TestRun("two", 1, null, DATA)
                        .plan(0, "ensemble", "rw")
                        .events());
    }

    @Test
    void theStoredEnsemblesPathsAreJointAndDoNotDependOnTheOthersAskedFor() {
        Response both = paths("method=ensemble");

        assertThat(description(both))
                .contains("The paths of ensemble are joint: ")
                .doesNotContain("not joint");
        assertThat(TestService.text(paths("method=ensemble&population=" + SECOND))
                        .lines()
                        .skip(1))
                .hasSize(6)
                .isSubsetOf(TestService.text(both).lines().toList());
    }

    @Test
    void independentPathsOfSeveralPopulationsGetAWarning() {
        Response both = paths("method=rw");

        assertThat(description(both)).contains("The paths of rw are not joint: ", "too narrow a band");
        assertThat(both.getHeaderString("Fertcast-Warning")).contains("too narrow a band");
        assertThat(both.getHeaderString("Fertcast-Warning-Codes")).contains("paths-not-joint");
        assertThat(description(paths("method=rw&population=" + SECOND)))
                .contains("The paths of rw are not joint: ")
                .doesNotContain("too narrow a band");
    }

    private static Response paths(String query) {
        return service.call(
                ExportsResource.class,
                "export",
                "format=paths&measure=tfr&paths=3&horizon=2&" + query,
                Answers.CSV,
                "");
    }

    private static String description(Response export) {
        return URLDecoder.decode(export.getHeaderString("Fertcast-Description"), StandardCharsets.UTF_8);
    }
}
