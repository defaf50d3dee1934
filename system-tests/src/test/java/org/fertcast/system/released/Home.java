package org.fertcast.system.released;

import java.io.IOException;
import java.util.List;
import org.fertcast.system.faults.CleanRun;
import org.fertcast.system.harness.Api;

/** The simulated data that a released program stores in its home folder before {@link StoredDataTest} upgrades it. */
interface Home {
    /** The name of the dataset whose runs all finish before the upgrade. */
    String DATASET = "kept";

    /**
     * The finished releases of {@link #DATASET}, and the requests whose answers an upgrade must keep.
     *
     * @param releases the ids of the releases, oldest first
     * @param population the code of a population for which previews of a user's targets, and reports, must answer
     * @param issued the addresses of tables of the forecasts that users were given while a release was current
     * @param paths the addresses of exports of sample paths. They name releases that are not current, since a rise in
     *     an algorithm's version computes a current release again.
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

    /** Returns the methods, model and number of backtests that are computed for every release of these test data. */
    CleanRun run();

    /** Stores the releases of {@link #DATASET} through the released program, and waits until their runs are done. */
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
