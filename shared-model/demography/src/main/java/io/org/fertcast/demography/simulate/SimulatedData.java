package org.fertcast.demography.simulate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.AgeDefinition;
import org.fertcast.demography.data.LexisTable;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.PopulationNames;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.hfd.HfdLayout;

/**
 * Invented populations from 1950 on, for trying and testing the system. Asking for more years or more populations with
 * the same seed adds to the data and changes none of the earlier values.
 */
public final class SimulatedData {
    public static final String CITATION = "Simulated by Fertcast. These are not real populations.";

    private static final List<String> NAMES = List.of(
            "ALDORIA",
            "BREVANIA",
            "CALMORRA",
            "DUNEVIA",
            "ESTRAVIA",
            "FENMARK",
            "GALDOVIA",
            "HALVERIA",
            "ISMERIA",
            "JORVANIA",
            "KELDARA",
            "LUMERIA");

    private SimulatedData() {}

    /** Simulates a data release with rates, births and exposures at ages 12 to 55, rounded as HFD rounds them. */
    public static Release release(int populations, int years, long seed) {
        if (populations < 1 || years < 1) {
            throw new BadInputException("A simulation needs one population and one year or more.");
        }
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(SimulatedCountry.generator(seed, -1));
        double[] sharedShocks = normal.samples(years).toArray();
        return new Release(IntStream.range(0, populations)
                .mapToObj(index -> {
                    String code = code(index);
                    LexisTable table = new SimulatedCountry(seed, index).table(sharedShocks);
                    return new Population(
                            code, PopulationNames.of(code), AgeDefinition.COMPLETED, table, null, List.of());
                })
                .toList());
    }

    /** Writes asfrRR.txt, and birthsRR.txt and exposRR.txt if known, dated the first day after the last year. */
    public static void write(Release release, Path folder) {
        int lastYear = release.populations().stream()
                .mapToInt(population -> population.rates().lastYear())
                .max()
                .orElse(SimulatedCountry.FIRST_YEAR);
        try {
            Files.createDirectories(folder);
            for (HfdLayout file : HfdLayout.values()) {
                if (file.isPeriod() && file.hasValues(release.populations())) {
                    try (Writer out = Files.newBufferedWriter(folder.resolve(file.fileName()))) {
                        file.write(release.populations(), "Simulated data: ", LocalDate.of(lastYear + 1, 1, 1), out);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String code(int index) {
        int round = index / NAMES.size();
        return PopulationNames.SIMULATED + NAMES.get(index % NAMES.size()) + (round == 0 ? "" : round + 1);
    }
}
