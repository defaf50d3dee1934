package org.fertcast.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Place;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.export.Credit;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Source;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that say which data a command reads, and which populations it prints. */
final class DataOptions {
    @Parameters(arity = "1..*", paramLabel = "PATH", description = "A file, a folder or a zip.")
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = "--population",
            split = ",",
            paramLabel = "CODE",
            description = "The populations to print. Pools and standards still use all. Default: all.")
    private List<String> codes = new ArrayList<>();

    @Mixin
    private ReadingOptions options;

    @Mixin
    private RegionOptions regions;

    /** Reads the paths into a release, and prints the reader's notes and warnings. */
    Release read(Messages messages) {
        return complete(reading(messages), messages);
    }

    /**
     * Returns the release that was read, with its derived populations added, such as wholes summed from their parts.
     */
    Release complete(Reading reading, Messages messages) {
        return regions.complete(reading, messages);
    }

    /** Returns what the files say of their places, once the release is complete. */
    List<Place> places() {
        return regions.places();
    }

    /** Returns the source and the warnings of data that were read and then completed. */
    Credit credit(Reading reading) {
        return Credit.of(reading).telling(regions.warnings());
    }

    Reading reading(Messages messages) {
        return reading(paths, options.values(), messages);
    }

    static Release read(List<Path> paths, ReadOptions options, Messages messages) {
        return DerivedPopulations.addTo(reading(paths, options, messages).release());
    }

    private static Reading reading(List<Path> paths, ReadOptions options, Messages messages) {
        Reading reading = Readers.read(paths.stream().map(Source::of).toList(), options);
        messages.about(reading);
        return reading;
    }

    List<Population> chosen(Release release) {
        return chosen(release, codes);
    }

    /**
     * Returns the populations to print for a forecast that must meet a user's targets (such as a TFR in some year) for
     * the region {@code whole}. The default is that region and all its subregions. Choosing a population outside the
     * region is refused.
     */
    List<Population> chosenUnder(Release release, String whole) {
        List<String> under = new ArrayList<>(release.supplements().hierarchy().descendants(whole));
        under.add(release.get(whole).code());
        for (Population population : codes.isEmpty() ? List.<Population>of() : chosen(release)) {
            if (!under.contains(population.code())) {
                throw new BadInputException(
                        "The targets are for " + whole + ", and " + population.code() + " is no part of it.");
            }
        }
        return chosen(release, codes.isEmpty() ? under : codes);
    }

    /** Returns the populations with the given codes, sorted by code, or all populations if no code is given. */
    static List<Population> chosen(Release release, List<String> codes) {
        return codes.isEmpty()
                ? release.populations()
                : codes.stream()
                        .map(String::strip)
                        .map(release.supplements().territory()::nameOf)
                        .distinct()
                        .sorted()
                        .map(release::get)
                        .toList();
    }
}
