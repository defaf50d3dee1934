package org.fertcast.system.released;

import java.io.IOException;
import java.util.List;
import org.fertcast.system.faults.CleanRun;
import org.fertcast.system.harness.Api;

/**
 * The simulated data that an old version of Fertcast stores in its home folder, before {@link StoredDataTest} opens
 * that folder with this build.
 */
interface Home {
    /** The name of the dataset whose jobs all finish under the old version of Fertcast, before the test upgrades it. */
    String DATASET = "kept";

    /**
     * The data releases of {@link #DATASET} that the old version of Fertcast finished, and the URLs whose responses an
     * upgrade must keep.
     *
     * @param releases the ids of the releases, oldest first
     * @param population the code of the population for which the test requests a report, and a preview of a forecast
     *     under a user's targets, after the upgrade
     * @param issued the addresses of tables of the forecasts that users were given while a release was current
     * @param paths the addresses of exports of sample paths. They name superseded releases, since an upgrade that
     *     changes an algorithm computes the forecasts of a dataset's latest release again.
     * @param scores the addresses of tables of those forecasts' scores against later data
     * @param records the addresses of other JSON answers that must stay equal
     * @param views the addresses of JSON answers that must keep their fields, though their values may change
     */
    record Stored(
            List<String> releases,
            String population,
            List<String> issued,
            List<String> paths,
            List<String> scores,
            List<String> records,
            List<String> views) {}

    /**
     * Returns the forecasting methods, the model of the age curve and the number of backtests that are run for every
     * release of these test data.
     */
    CleanRun run();

    /**
     * Uploads the data releases of {@link #DATASET} to the old version of Fertcast, and waits until all their jobs are
     * done.
     */
    Stored fill(Api released) throws IOException;

    /**
     * Uploads a data release to a dataset other than {@link #DATASET}, and returns its id. The test kills the old
     * version while that release's jobs are running.
     */
    String startUnfinished(Api released) throws IOException;

    /**
     * Checks that the jobs that the upgrade interrupted have ended with the numbers that this build's commands print
     * for the release's data.
     */
    void verifyUnfinished(Api upgraded, String release);
}
