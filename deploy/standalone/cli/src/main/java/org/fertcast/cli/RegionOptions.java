package org.fertcast.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.read.Source;
import org.fertcast.demography.region.HierarchyFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which populations are parts of which wholes. */
final class RegionOptions {
    @Option(
            names = "--whole",
            paramLabel = "NAME",
            description = "All populations read are the parts of NAME, and add up to it.")
    private @Nullable String whole;

    @Option(
            names = "--regions",
            paramLabel = "FILE",
            description = "A table population,parent of any depth. Parts add up to their wholes.")
    private @Nullable Path regions;

    /**
     * Returns the data with three additions: the nesting of regions that {@code --whole} or {@code --regions} gives,
     * each missing region as the sum of its subregions, and a population for each series of yearly TFRs that has no
     * rates by age.
     */
    Release complete(Release read, Messages messages) {
        if (whole != null && regions != null) {
            throw new BadInputException("Give --whole or --regions, not both.");
        }
        if (whole != null && whole.isBlank()) {
            throw new BadInputException("--whole needs the name of the whole.");
        }
        Hierarchy hierarchy = regions != null
                ? HierarchyFile.read(Source.of(regions))
                : whole != null
                        ? Hierarchy.of(
                                whole.strip(), DerivedPopulations.addTo(read).codes())
                        : Hierarchy.NONE;
        List<String> notes = new ArrayList<>();
        Release release = DerivedPopulations.addTo(read.with(read.supplements().withHierarchy(hierarchy)), notes::add);
        messages.few("Note", notes);
        return release;
    }
}
