package org.fertcast.ingest.release;

import java.util.List;
import java.util.regex.Pattern;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.Reading;
import org.jspecify.annotations.Nullable;

/** The names of datasets. Simulated and real data never share one. */
public final class Datasets {
    private static final String SIMULATED = "simulated";
    private static final String HFD = "hfd";

    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

    /** Where files go that name no dataset and are not HFD's. */
    static final List<String> DEFAULTS_OF_TABLES = List.of("local", SIMULATED);

    private Datasets() {}

    /** The dataset that an upload goes to: the one named, or else by what the files are. */
    public static String choose(@Nullable String named, Reading reading) {
        if (named == null || named.isBlank()) {
            return reading.defaultDataset();
        }
        checked(named);
        if (reading.simulated() ? named.equals(HFD) : named.equals(SIMULATED)) {
            throw mixed(named, reading.simulated());
        }
        return named;
    }

    static String checked(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new BadInputException(
                    "A dataset's name is 1 to 64 letters, digits, dots, hyphens or underscores, and starts with a letter or digit.");
        }
        return name;
    }

    static BadInputException mixed(String dataset, boolean uploadIsSimulated) {
        return new BadInputException("The dataset '" + dataset + "' is for "
                + (uploadIsSimulated ? "real" : "simulated") + " data, and these files are "
                + (uploadIsSimulated ? "simulated" : "not labelled as simulated") + ". Choose another dataset.");
    }
}
