package org.fertcast.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.check.DataChecks;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Place;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Source;
import org.fertcast.demography.territory.MergedSupplements;
import org.fertcast.demography.update.KnownPlaces;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that gives the user's own projected numbers of women, from which births are forecast. */
final class WomenOption {
    @Option(
            names = "--women",
            paramLabel = "PATH",
            description =
                    "Your projection of women by year and age, for births. Default: projected as --migration says.")
    private @Nullable Path path;

    /**
     * Reads the user's own future numbers of women, by population code; the map is empty without the option. Names are
     * matched against all the data, so a place's numbers do not depend on which populations were chosen. If the file
     * holds one population, and the data lack its name, it is applied to the population that the command is about.
     */
    Map<String, Surface> read(Release release, List<Place> places, List<Population> chosen, Messages messages) {
        if (path == null) {
            return Map.of();
        }
        Map<String, Surface> read =
                new KnownPlaces(release, places, messages::tell).women(Readers.allWomen(List.of(Source.of(path))));
        Territory territory = release.supplements().territory();
        Map<String, Surface> found = MergedSupplements.women(read, territory, messages::tell);
        if (read.keySet().stream()
                .anyMatch(code -> release.find(territory.heirOf(code)).isPresent())) {
            return found;
        }
        List<String> subjects = subjects(release, chosen);
        // This call refuses files that name none of the wanted populations, and lists the names that they do hold.
        Map<String, Surface> women = Readers.women(List.of(Source.of(path)), subjects);
        Surface only = Objects.requireNonNull(women.get(subjects.get(0)));
        String owner = owner(release, subjects.get(0), only);
        found.keySet().forEach(name -> messages.tell(ForecastNotice.WOMEN_RENAMED.with(name, owner)));
        return Map.of(owner, only);
    }

    /**
     * Returns the code of the population that the user's future numbers of women belong to. It is the first of
     * {@code subject} and its enclosing regions whose observed women are consistent with those numbers, or
     * {@code subject} if there is none.
     */
    private static String owner(Release release, String subject, Surface women) {
        return Stream.concat(Stream.of(subject), release.supplements().hierarchy().ancestors(subject).stream())
                .flatMap(code -> release.find(code).stream())
                .filter(population -> DataChecks.ofWomen(population, women).isEmpty())
                .map(Population::code)
                .findFirst()
                .orElse(subject);
    }

    /**
     * Returns the one chosen population that contains all the other chosen ones, or else the outermost regions that
     * contain the chosen ones.
     */
    private static List<String> subjects(Release release, List<Population> chosen) {
        Hierarchy hierarchy = release.supplements().hierarchy();
        Set<String> codes = chosen.stream().map(Population::code).collect(Collectors.toCollection(TreeSet::new));
        List<String> highest = codes.stream()
                .filter(code -> hierarchy.ancestors(code).stream().noneMatch(codes::contains))
                .toList();
        return highest.size() == 1
                ? highest
                : highest.stream()
                        .map(code -> release.find(hierarchy.top(code))
                                .map(Population::code)
                                .orElse(code))
                        .distinct()
                        .toList();
    }
}
