package org.fertcast.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.Fitting;
import org.fertcast.demography.engine.Projector;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.events.Event;
import org.fertcast.events.ForecastProjected;
import org.fertcast.events.JobEnded;
import org.fertcast.events.JobKind;
import org.fertcast.events.JobRequested;
import org.fertcast.events.MethodFitted;
import org.fertcast.events.Packed;
import org.fertcast.events.Recipe;
import org.fertcast.support.UnavailableException;
import org.junit.jupiter.api.Test;

class ProjectFitTest {
    private static final Release DATA = SimulatedData.release(1, 30, 1);
    private static final Specification METHOD = Specification.of(Methods.get("rw"));
    private static final FittedMethod FIT = new Fitting(DATA)
            .fit(METHOD, DATA.codes().get(0), DATA.populations().get(0).lastYear());
    private static final int VERSION = JobKind.CURRENT.version("rw");

    private final List<Event> sent = new ArrayList<>();
    private final ProjectFit projectFit = new ProjectFit(
            event -> {
                sent.add(event);
                return CompletableFuture.completedStage(null);
            },
            new SimpleMeterRegistry());

    private static MethodFitted fitted(int version) {
        return MethodFitted.of(
                new JobRequested(
                        "job",
                        2,
                        JobKind.CURRENT,
                        "release",
                        null,
                        DATA.codes().get(0),
                        Recipe.of(METHOD),
                        FIT.provenance().origin(),
                        30,
                        version),
                FIT);
    }

    @Test
    void aFitBecomesTheForecastThatTheLibraryMakes() {
        projectFit.receive(fitted(VERSION));

        assertThat(sent).containsExactly(ForecastProjected.of("job", 2, Projector.project(FIT, 30)));
    }

    @Test
    void damagedNumbersFailTheJob() {
        projectFit.receive(new MethodFitted(
                "job", 2, JobKind.CURRENT, 30, VERSION, fitted(VERSION).label(), new Packed(new byte[] {1, 2, 3})));

        assertThat(sent)
                .singleElement()
                .isInstanceOfSatisfying(
                        JobEnded.class, ended -> assertThat(ended.failed()).isTrue());
    }

    @Test
    void aNewerVersionsFitWaitsAndAnOlderOnesGetsNoResult() {
        assertThatThrownBy(() -> projectFit.receive(fitted(VERSION + 1))).isInstanceOf(UnavailableException.class);
        projectFit.receive(fitted(VERSION - 1));

        assertThat(sent).isEmpty();
    }
}
