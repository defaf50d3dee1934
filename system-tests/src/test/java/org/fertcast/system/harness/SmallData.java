package org.fertcast.system.harness;

import java.nio.file.Path;
import java.util.Map;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.simulate.SimulatedData;

/** Small simulated data releases, and settings under which all the jobs for one of them take a few seconds. */
public final class SmallData {
    public static final int POPULATIONS = 3;
    public static final int YEARS = 30;
    public static final int BACKTESTS = 3;
    public static final String METHODS = "rw,freeze-slope";
    public static final String MODEL = "quadratic-spline";
    public static final Map<String, String> SETTINGS = Map.of(
            "FERTCAST_RUN_METHODS",
            METHODS,
            "FERTCAST_RUN_MODELS",
            MODEL,
            "FERTCAST_RUN_BACKTESTS",
            Integer.toString(BACKTESTS));

    private SmallData() {}

    /**
     * Writes a simulated release in HFD's layout, and returns its folder. Tests that share a system use different
     * seeds.
     */
    public static Path folder(long seed) {
        return folder(POPULATIONS, YEARS, seed);
    }

    public static Path folder(int populations, int years, long seed) {
        Path folder = Workspace.numberedFolder("data/" + populations + "-" + years + "-" + seed);
        SimulatedData.write(SimulatedData.release(populations, years, seed), folder);
        return folder;
    }

    /** Writes a release cut off after {@code lastYear} and dated accordingly, and returns its folder. */
    public static Path upTo(String name, Release whole, int lastYear) {
        Path folder = Workspace.numberedFolder("data/" + name);
        SimulatedData.write(
                new Release(whole.populations().stream()
                        .map(population -> population.within(new Range(0, lastYear), null))
                        .toList()),
                folder);
        return folder;
    }
}
