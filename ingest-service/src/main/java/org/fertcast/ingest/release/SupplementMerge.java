package org.fertcast.ingest.release;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.read.checks.Validation;

/**
 * Merges an upload's observed total births or TFRs, future numbers of women and hierarchy of regions into those that
 * the dataset already has.
 */
final class SupplementMerge {
    private final Upload upload;
    private final Supplements before;
    private final Set<String> keptNewer;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** {@code keptNewer} has the codes of the uploaded populations that keep their newer stored data. */
    SupplementMerge(Upload upload, Supplements before, List<String> keptNewer) {
        this.keptNewer = Set.copyOf(keptNewer);
        this.upload = upload;
        this.before = before;
    }

    /**
     * Returns the release that consists of the given populations, the merged supplements (total births or TFRs, future
     * women and the hierarchy of regions), and the populations that are derived from yearly TFRs or summed from
     * subregions.
     */
    Release apply(List<Population> populations) {
        Supplements merged = new Supplements(totals(), before.women(), Hierarchy.NONE);
        List<String> codes =
                DerivedPopulations.addTo(new Release(populations, merged)).codes();
        merged = merged.withHierarchy(hierarchy(codes));
        Release release = DerivedPopulations.addTo(new Release(populations, merged), notes::add);
        if (release.populations().isEmpty()) {
            throw new BadInputException(
                    "The dataset has no rates or yearly TFRs for this to go with. Upload those first, or together with it; or name the dataset that has them.");
        }
        return release.with(merged.withWomen(women(release)));
    }

    List<String> notes() {
        return notes;
    }

    List<String> warnings() {
        return warnings;
    }

    /**
     * Merges the observed totals (births or TFRs, not by age) month by month. An uploaded total replaces the stored
     * one, and the other totals are kept. Births that were summed from a population's table by age go when the upload
     * replaces that table.
     */
    private Map<String, TotalSeries> totals() {
        Map<String, TotalSeries> merged = new TreeMap<>(before.totals());
        upload.data().codes().stream()
                .filter(code -> !keptNewer.contains(code))
                .forEach(code -> merged.computeIfPresent(code, (key, old) -> old.withoutSummed()));
        int added = 0;
        int revised = 0;
        for (Map.Entry<String, TotalSeries> given :
                upload.data().supplements().totals().entrySet()) {
            String code = given.getKey();
            TotalSeries old = merged.getOrDefault(code, TotalSeries.EMPTY);
            TotalSeries newer = keptNewer.contains(code) ? given.getValue().withoutSummed() : given.getValue();
            Validation.disagreements(old, newer).forEach(text -> warnings.add(code + ": " + text));
            TotalSeries both = old.overlaidWith(newer);
            for (Total total : both.totals()) {
                Optional<Total> known = before.totalsOf(code).find(total.year(), total.month(), total.kind());
                added += known.isEmpty() ? 1 : 0;
                revised += known.isPresent() && !known.get().equals(total) ? 1 : 0;
            }
            merged.put(code, both);
        }
        merged.values().removeIf(TotalSeries::isEmpty);
        if (added + revised > 0) {
            notes.add("Totals: " + added + " added, " + revised + " revised.");
        }
        return merged;
    }

    private Hierarchy hierarchy(List<String> codes) {
        Hierarchy regions = Objects.requireNonNullElse(upload.regions(), before.hierarchy());
        String whole = upload.whole();
        Set<String> present = Set.copyOf(codes);
        List<String> read = DerivedPopulations.addTo(upload.data()).codes().stream()
                .filter(present::contains)
                .toList();
        if (whole == null) {
            Set<String> wholes = Set.copyOf(regions.wholes());
            List<String> outside = read.stream()
                    .filter(code -> regions.parent(code).isEmpty() && !wholes.contains(code))
                    .toList();
            if (!regions.isEmpty() && !outside.isEmpty()) {
                warnings.add("Not in the dataset's hierarchy, and so in no whole: " + listed(outside)
                        + ". Send whole or regions to place them.");
            }
            return regions;
        }
        Map<String, String> parents = new TreeMap<>(regions.parents());
        Set<String> above = Set.copyOf(regions.ancestors(whole));
        for (String code : read.isEmpty() ? codes : read) {
            if (!code.equals(whole)
                    && !above.contains(code)
                    && !regions.ancestors(code).contains(whole)) {
                parents.put(code, whole);
            }
        }
        return new Hierarchy(parents);
    }

    /**
     * Merges the uploaded numbers of women. If the file and the dataset each have just one population, the two are
     * matched whatever their codes.
     */
    private Map<String, Surface> women(Release release) {
        Map<String, Surface> merged = new TreeMap<>(before.women());
        if (upload.women().size() == 1 && release.populations().size() == 1) {
            merged.put(
                    release.codes().get(0), upload.women().values().iterator().next());
            return merged;
        }
        List<String> unknown = upload.women().keySet().stream()
                .filter(code -> release.find(code).isEmpty())
                .sorted()
                .toList();
        if (!unknown.isEmpty()) {
            throw new BadInputException("Women are given for " + listed(unknown)
                    + ", but the dataset's populations are " + listed(release.codes()) + ".");
        }
        merged.putAll(upload.women());
        return merged;
    }

    private static String listed(List<String> codes) {
        int shown = 20;
        return codes.stream().limit(shown).collect(Collectors.joining(", "))
                + (codes.size() > shown ? " and " + (codes.size() - shown) + " more" : "");
    }
}
