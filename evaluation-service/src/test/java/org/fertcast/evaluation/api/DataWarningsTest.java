package org.fertcast.evaluation.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.notice.ReaderWarnings;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.evaluation.TestRun;
import org.fertcast.evaluation.TestService;
import org.fertcast.evaluation.report.ReportResource;
import org.fertcast.events.CodedNotice;
import org.fertcast.events.Event;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.http.Answers;
import org.junit.jupiter.api.Test;

class DataWarningsTest {
    private static final Release DATA = SimulatedData.release(2, 40, 3);

    @Test
    void theReadersWarningsOnAPopulationReachItsReportExportAndForecast() {
        List<Event> events = new TestRun("warned", 1, null, DATA).plan(0, "rw").events();
        TestService service = TestService.empty()
                .receive(events.stream()
                        .map(event -> event instanceof ReleasePublished release ? warned(release) : event)
                        .toList());
        String query = "method=rw&population=" + DATA.codes().get(0);

        assertThat(List.of(
                        (String) service.call(ReportResource.class, "report", query, "text/html", "")
                                .getEntity(),
                        TestService.text(
                                service.call(ExportsResource.class, "export", query + "&format=hfd", Answers.CSV, "")),
                        service.json(ForecastsResource.class, "forecasts", query + "&measure=tfr")
                                .get("notices")
                                .toString()))
                .allSatisfy(answer -> assertThat(answer)
                        .contains("A doubt about the file.", "A gap in the first.")
                        .doesNotContain("A gap in the second."));
    }

    private static Event warned(ReleasePublished of) {
        return new ReleasePublished(
                of.id(),
                of.dataset(),
                of.rank(),
                of.previous(),
                of.receivedAt(),
                of.simulated(),
                of.citation(),
                of.populations(),
                of.sequence(),
                of.supplements(),
                Stream.of(
                                ReaderWarnings.of("assumption", "", "A doubt about the file."),
                                ReaderWarnings.of("gap", DATA.codes().get(0), "A gap in the first."),
                                ReaderWarnings.of("gap", DATA.codes().get(1), "A gap in the second."))
                        .map(CodedNotice::of)
                        .toList());
    }
}
