package org.fertcast.system.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.system.faults.CleanRun;
import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.SmallData;

/**
 * The data that an old version stores before an upgrade test: two releases of three simulated countries, which have
 * rates by age and nothing else.
 */
final class CountriesHome implements Home {
    /**
     * The jobs that the old version runs. The methods are chosen so that it stores every type of predictive
     * distribution that the default methods produce.
     */
    private static final CleanRun RUN = new CleanRun("ensemble,rw,bayes-cohort,topals", "quadratic-spline", 3);

    private static final int LAST_YEAR = 2011;
    private static final String COUNTRY = "SIM_ALDORIA";

    private final Path unfinishedData = SmallData.folder(4, 62, 62);

    @Override
    public CleanRun run() {
        return RUN;
    }

    @Override
    public Stored fill(Api released) {
        Release data = SimulatedData.release(3, 62, 61);
        String first = released.submit(DATASET, SmallData.upTo("kept-older", data, LAST_YEAR - 2));
        released.awaitDone(first);
        String second = released.submit(DATASET, SmallData.upTo("kept-newer", data, LAST_YEAR));
        released.awaitDone(second);

        String methods = "&method=" + RUN.methods();
        String issued = "/api/forecasts?issued=true&dataset=" + DATASET + methods;
        List<String> rows = released.csv(issued).lines().toList();
        for (String method : RUN.methods().split(",", -1)) {
            assertThat(rows)
                    .as("both origins of %s were issued", method)
                    .anyMatch(line -> line.contains("," + method + "," + (LAST_YEAR - 2) + ",births,"))
                    .anyMatch(line -> line.contains("," + method + "," + LAST_YEAR + ",asfr,"));
        }
        String paths = "/api/exports?format=paths&paths=3&release=" + first + methods;
        return new Stored(
                List.of(first, second),
                COUNTRY,
                // Summary measures over a range of ages are not stored, but simulated from the forecast's distribution
                // on each request, so an upgrade could change them.
                List.of(issued, issued + "&ages=20-39&measure=tfr,mab,births"),
                List.of(paths + "&measure=asfr", paths + "&measure=tfr"),
                List.of("/api/scores?issued=true&dataset=" + DATASET + methods),
                List.of(),
                views(second));
    }

    /**
     * Returns URLs like those that the dashboard and the manual of Fertcast's first version requested, which must still
     * work after an upgrade.
     */
    private static List<String> views(String release) {
        String chosen = "?release=" + release + "&population=" + COUNTRY;
        return Stream.of(
                        "releases",
                        "releases/" + release,
                        "releases/" + release + "?dataset=kept",
                        "releases/options",
                        "methods",
                        "exports/formats?release=" + release,
                        "runs/" + release + "?dataset=kept",
                        "runs/" + release + "/jobs",
                        "runs/" + release + "/jobs?release=" + release + "&state=computed,reused",
                        "runs/" + release + "/movements",
                        "runs/" + release + "/movements?release=" + release + "&method=rw&year=2020",
                        "observations?dataset=kept&year=2000",
                        "fits?dataset=kept&year=2000",
                        "fits" + chosen + "&model=quadratic-spline&rates=true",
                        "forecasts?dataset=kept&measure=tfr",
                        "forecasts" + chosen + "&method=rw&measure=tfr&issued=false&origin=2008-2010&year=2009-2011",
                        "scores?dataset=kept&measure=tfr",
                        "scores" + chosen + "&method=rw&measure=tfr&issued=true",
                        "totals?dataset=kept",
                        "accuracy?dataset=kept")
                .map(route -> "/api/" + route)
                .toList();
    }

    @Override
    public String startUnfinished(Api released) {
        return released.submit("unfinished", unfinishedData);
    }

    @Override
    public void verifyUnfinished(Api upgraded, String release) {
        RUN.verify(upgraded, release, unfinishedData, LAST_YEAR);
    }
}
