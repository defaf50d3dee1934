package org.fertcast.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Place;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Notices;
import org.fertcast.demography.notice.Severity;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Source;
import org.fertcast.demography.region.HierarchyFile;
import org.fertcast.demography.update.KnownPlaces;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which populations are parts of which wholes, and how places have changed. */
final class RegionOptions {
    @Option(
            names = "--whole",
            paramLabel = "NAME",
            description = "All populations read are the parts of NAME, and add up to it.")
    private @Nullable String whole;

    @Option(
            names = "--regions",
            paramLabel = "FILE",
            description =
                    "A table population,parent of any depth. Parts add up to their wholes. A column merged_into names successors.")
    private @Nullable Path regions;

    @Mixin
    private ChangeOptions changes;

    private List<Notice> warnings = List.of();
    private List<Place> places = List.of();

    /**
     * Returns the data with three additions: the nesting of regions that {@code --whole} or {@code --regions} gives,
     * each missing region as the sum of its subregions, and a population for each series of yearly TFRs that has no
     * rates by age. Renamed and merged places are joined to their successors.
     */
    Release complete(Reading reading, Messages messages) {
        List<Notice> notices = new ArrayList<>();
        Release read = reading.release();
        places = reading.places();
        Hierarchy table = regions == null
                ? Hierarchy.NONE
                : new KnownPlaces(read, places, notices::add).hierarchy(HierarchyFile.read(Source.of(regions)));
        if (whole != null && !table.parents().isEmpty()) {
            throw new BadInputException("Give --whole or --regions, not both.");
        }
        if (whole != null && whole.isBlank()) {
            throw new BadInputException("--whole needs the name of the whole.");
        }
        Hierarchy hierarchy = whole == null
                ? table
                : new Hierarchy(
                        Hierarchy.of(whole.strip(), DerivedPopulations.places(read))
                                .parents(),
                        table.mergers());
        Release release = DerivedPopulations.complete(
                read.with(read.supplements().withHierarchy(hierarchy).withTerritory(changes.values())), notices::add);
        messages.few("Note", Notices.notes(notices));
        warnings = notices.stream()
                .filter(notice -> notice.severity() == Severity.WARNING)
                .toList();
        messages.few("Warning", warnings.stream().map(Notice::text).toList());
        return release;
    }

    /** Returns what the files that {@link #complete} was given say of their places. */
    List<Place> places() {
        return places;
    }

    /** Returns the warnings that {@link #complete} gave. */
    List<Notice> warnings() {
        return warnings;
    }
}
