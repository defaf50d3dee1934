package org.fertcast.ingest.release;

import java.util.List;
import java.util.regex.Pattern;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.Reading;
import org.jspecify.annotations.Nullable;

/** Chooses and checks the names of datasets. Simulated and real data never go into the same dataset. */
public final class Datasets {
    private static final String SIMULATED = "simulated";
    private static final String HFD = "hfd";

    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

    /** The datasets that an upload can go to if it names no dataset and its files are not from the HFD. */
    static final List<String> DEFAULTS_OF_TABLES = List.of("local", SIMULATED);

    private Datasets() {}

    /** Returns the dataset that an upload goes to: the dataset named, or else the default for that kind of file. */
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
