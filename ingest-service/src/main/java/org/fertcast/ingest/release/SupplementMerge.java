package org.fertcast.ingest.release;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.Severity;
import org.fertcast.demography.read.checks.Validation;
import org.fertcast.demography.territory.MergedSupplements;
import org.fertcast.demography.update.YearMerge;

/**
 * Merges an upload's observed total births or TFRs, future numbers of women, hierarchy of regions and changes of
 * territory into those that the dataset already has.
 */
final class SupplementMerge {
    private final Upload upload;
    private final Supplements before;
    private final Set<String> keptNewer;
    private final MergeRule rule;
    private final Territory territory;
    private final List<Notice> territoryWarnings = new ArrayList<>();
    private Supplements uploaded = Supplements.NONE;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** {@code keptNewer} has the codes of the uploaded populations that keep their newer stored data. */
    SupplementMerge(Upload upload, Supplements before, List<String> keptNewer, MergeRule rule) {
        this.rule = rule;
        this.keptNewer = Set.copyOf(keptNewer);
        this.upload = upload;
        this.before = before;
        territory = before.territory().updatedWith(upload.territory());
    }

    /**
     * Returns the release that consists of the given populations, the merged supplements (total births or TFRs, future
     * women, the hierarchy of regions and changes of territory), and the populations that are derived from yearly TFRs
     * or summed from subregions. Renames and mergers are carried out.
     *
     * @param displaced the stored places whose years the upload has all replaced under another name
     */
    Release apply(List<Population> populations, Set<String> displaced) {
        uploaded = new Supplements(totals(), Map.of(), Hierarchy.NONE, territory);
        List<String> codes = DerivedPopulations.places(new Release(populations, uploaded));
        Set<String> present = Set.copyOf(codes);
        List<String> read = DerivedPopulations.places(upload.data()).stream()
                .filter(present::contains)
                .toList();
        uploaded = uploaded.withHierarchy(hierarchy(read.isEmpty() ? codes : read));
        Set<String> excused = new HashSet<>(remembered());
        excused.addAll(displaced);
        Release release = DerivedPopulations.complete(new Release(populations, uploaded), excused, this::tell);
        if (release.populations().isEmpty()) {
            throw new BadInputException(
                    !upload.removed().isEmpty()
                            ? "No population would be left. Delete the dataset instead."
                            : "The dataset has no rates or yearly TFRs for this to go with. Upload those first, or together with it; or name the dataset that has them.");
        }
        Supplements done = release.supplements();
        warnOfUnplaced(read, done);
        uploaded = uploaded.withWomen(women(release));
        return release.with(done.withWomen(MergedSupplements.women(uploaded.women(), done.territory(), this::tell)));
    }

    /** Returns the merged supplements as they were uploaded, before {@link #apply} carried out renames and mergers. */
    Supplements uploaded() {
        return uploaded;
    }

    /** Returns the stated renames and breaks, of this upload and the earlier ones. */
    Territory territory() {
        return territory;
    }

    List<Notice> territoryWarnings() {
        return territoryWarnings;
    }

    private void tell(Notice notice) {
        if (notice.severity() == Severity.WARNING) {
            territoryWarnings.add(notice);
            warnings.add(notice.text());
        } else {
            notes.add(notice.text());
        }
    }

    /** Returns the places with an earlier rename or break, which must not refuse an upload that no longer fits it. */
    private Set<String> remembered() {
        Set<String> places = new HashSet<>(before.territory().renames().keySet());
        before.territory().breaks().keySet().forEach(place -> places.add(territory.nameOf(place)));
        upload.territory().breaks().forEach((place, years) -> {
            if (!before.territory().breaksOf(place).containsAll(years)) {
                places.remove(territory.nameOf(place));
            }
        });
        return places;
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
     * replaces that table, or their year of it.
     */
    private Map<String, TotalSeries> totals() {
        Map<String, TotalSeries> merged = new TreeMap<>(before.totals());
        upload.data().populations().stream()
                .filter(table -> !keptNewer.contains(table.code()))
                .forEach(table -> merged.computeIfPresent(
                        table.code(),
                        (key, old) -> new TotalSeries(old.totals().stream()
                                .filter(total -> !total.summed()
                                        || (rule == MergeRule.YEARS && !YearMerge.has(table.rates(), total.year())))
                                .toList())));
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
        dropUnderOtherNames(merged);
        if (added + revised > 0) {
            notes.add("Totals: " + added + " added, " + revised + " revised.");
        }
        return merged;
    }

    /**
     * Removes the stored totals that an upload revises under another name of the same place. Births that were summed
     * from a table by age revise no given total.
     */
    private void dropUnderOtherNames(Map<String, TotalSeries> merged) {
        Map<String, TotalSeries> given = upload.data().supplements().totals();
        for (String other : territory.renames().keySet().stream()
                .flatMap(old -> Stream.of(old, territory.nameOf(old)))
                .filter(code -> !given.containsKey(code))
                .toList()) {
            given.forEach((code, newer) -> {
                if (territory.nameOf(code).equals(territory.nameOf(other))) {
                    merged.computeIfPresent(
                            other,
                            (key, stored) -> new TotalSeries(stored.totals().stream()
                                    .filter(total -> newer.find(total.year(), total.month(), total.kind())
                                            .filter(revision -> total.summed() || !revision.summed())
                                            .isEmpty())
                                    .toList()));
                }
            });
        }
        merged.values().removeIf(TotalSeries::isEmpty);
    }

    /**
     * Merges the hierarchy. An uploaded table's parents replace the dataset's. A merger is kept unless the table lists
     * its place again, so that a table of the present places alone forgets none.
     *
     * @param codes the populations that become parts of the upload's whole
     */
    private Hierarchy hierarchy(List<String> codes) {
        Hierarchy table = Objects.requireNonNullElse(upload.regions(), Hierarchy.NONE);
        Hierarchy regions = table.parents().isEmpty() ? before.hierarchy() : table;
        Map<String, String> mergers = new TreeMap<>(before.hierarchy().mergers());
        mergers.keySet().removeAll(table.parents().keySet());
        mergers.putAll(table.mergers());
        Map<String, String> parents = new TreeMap<>(regions.parents());
        String whole = upload.whole();
        if (whole != null) {
            Set<String> above = Set.copyOf(regions.ancestors(whole));
            for (String code : codes) {
                if (!code.equals(whole)
                        && !above.contains(code)
                        && !regions.ancestors(code).contains(whole)) {
                    parents.put(code, whole);
                }
            }
        }
        return new Hierarchy(parents, mergers);
    }

    private void warnOfUnplaced(List<String> read, Supplements done) {
        Hierarchy regions = done.hierarchy();
        List<String> outside = read.stream()
                .map(done.territory()::heirOf)
                .distinct()
                .filter(code ->
                        regions.parent(code).isEmpty() && regions.parts(code).isEmpty())
                .toList();
        if (!regions.isEmpty() && !outside.isEmpty()) {
            warnings.add("Not in the dataset's hierarchy, and so in no whole: " + listed(outside)
                    + ". Send whole or regions to place them.");
        }
    }

    /**
     * Merges the uploaded numbers of women. If the file and the dataset each have just one population, the two are
     * matched whatever their codes. A successor's women replace those that were given earlier for its predecessors.
     */
    private Map<String, Surface> women(Release release) {
        Territory done = release.supplements().territory();
        Map<String, Surface> given = upload.women().size() == 1
                        && release.populations().size() == 1
                        && upload.women().keySet().stream()
                                .allMatch(code -> done.succession(code).isEmpty())
                ? Map.of(
                        release.codes().get(0),
                        upload.women().values().iterator().next())
                : upload.women();
        List<String> unknown = given.keySet().stream()
                .filter(code -> release.find(done.heirOf(code)).isEmpty())
                .sorted()
                .toList();
        if (!unknown.isEmpty()) {
            throw new BadInputException("Women are given for " + listed(unknown)
                    + ", but the dataset's populations are " + listed(release.codes()) + ".");
        }
        Set<String> names = given.keySet().stream().map(done::nameOf).collect(Collectors.toSet());
        Map<String, Surface> merged = new TreeMap<>(before.women());
        merged.keySet().removeIf(code -> names.contains(done.nameOf(code)) || names.contains(done.heirOf(code)));
        merged.putAll(given);
        return merged;
    }

    static String listed(List<String> codes) {
        int shown = 20;
        return codes.stream().limit(shown).collect(Collectors.joining(", "))
                + (codes.size() > shown ? " and " + (codes.size() - shown) + " more" : "");
    }
}
