package org.fertcast.demography.read;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Place;
import org.fertcast.demography.data.PlaceMatcher;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.read.findings.Refusal;
import org.fertcast.demography.read.labels.Words;

/** Reads fertility data from files, folders and zips. */
public final class Readers {

    private Readers() {}

    /**
     * Reads the sources into a release (one version of a dataset's populations). Bad input throws
     * {@link BadInputException}, naming the file, line and cause.
     */
    public static Reading read(List<Source> sources, ReadOptions options) {
        return read(sources, options, List.of());
    }

    /**
     * Reads the sources into a release (one version of a dataset). Each mapping (a statement of how to read a table)
     * that is remembered from earlier imports is applied to the tables that have its layout. See {@link Mappings}.
     */
    public static Reading read(List<Source> sources, ReadOptions options, List<String> remembered) {
        Reading reading = check(sources, options, remembered);
        if (reading.report().hasErrors()) {
            throw new BadInputException(String.join("\n", reading.report().errors()));
        }
        return reading;
    }

    /**
     * Reads the sources, and lists bad values as errors in the report instead of throwing, so that the user sees them
     * all at once. A reading with errors must not be stored or forecast. Input that cannot be understood at all still
     * throws.
     */
    public static Reading check(List<Source> sources, ReadOptions options) {
        return check(sources, options, List.of());
    }

    public static Reading check(List<Source> sources, ReadOptions options, List<String> remembered) {
        FileReading files = new FileReading(sources, options, remembered);
        try {
            return ReleaseReading.of(files);
        } catch (Refusal refusal) {
            throw Remedies.explain(refusal, files, sources, options, remembered);
        }
    }

    /**
     * Returns a preview of each file or sheet, with its first cells and its mapping (the statement of how to read it),
     * so that the user can correct the mapping. Tables that cannot be read are included.
     */
    public static List<TableView> inspect(List<Source> sources, ReadOptions options, List<String> remembered) {
        return new FileReading(sources, options, remembered).inspect();
    }

    /** Reads the numbers of women by year and age, such as projected women, for each population in the files. */
    public static Map<String, Surface> allWomen(List<Source> sources) {
        return ReleaseReading.women(
                new FileReading(sources, new ReadOptions(Map.of(ReadOptions.CONTENT, "women")), List.of()));
    }

    /**
     * Reads the women by year and age, and refuses files that lack any of the given populations. If one population is
     * asked for and the files hold just one, their names need not match.
     */
    public static Map<String, Surface> women(List<Source> sources, List<String> codes) {
        Map<String, Surface> found = new TreeMap<>(allWomen(sources));
        PlaceMatcher.match(
                        found.keySet().stream().map(Place::of).toList(),
                        codes.stream().map(Place::of).toList())
                .forEach(match ->
                        found.put(match.known().id(), found.remove(match.given().id())));
        if (codes.size() == 1 && found.size() == 1) {
            return Map.of(codes.get(0), found.values().iterator().next());
        }
        List<String> lacking =
                codes.stream().filter(code -> !found.containsKey(code)).toList();
        if (!lacking.isEmpty()) {
            throw new BadInputException("No women are given for " + Words.listed(lacking) + ". The files hold "
                    + (found.isEmpty() ? "none" : String.join(", ", found.keySet())) + ".");
        }
        return found;
    }
}
