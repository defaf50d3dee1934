package org.fertcast.ingest.release;

import jakarta.ws.rs.NotFoundException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.update.Doubt;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.SupplementKind;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.catalog.StoredValues;
import org.jspecify.annotations.Nullable;

/**
 * Takes populations out of a dataset, with their totals, future women, earlier names, predecessors and places in the
 * hierarchy. The parts of a removed whole move up to its own whole.
 *
 * @param codes the named codes, the codes whose data they hold, and the wholes that are left with nothing
 * @param doubts a doubt for each predecessor that goes, and for each whole that loses a part
 */
record Removal(Set<String> codes, List<Doubt> doubts) {
    private static final Removal NONE = new Removal(Set.of(), List.of());

    /** Finds what leaves a release with the named populations. A name that the release lacks has no effect. */
    static Removal of(Set<String> named, @Nullable ReleasePublished base, StoredValues values) {
        if (named.isEmpty() || base == null) {
            return NONE;
        }
        Supplements done = values.supplements(base.supplements());
        Set<String> codes = new TreeSet<>(named);
        List<Doubt> doubts = new ArrayList<>();
        for (Territory.Change change : done.territory().changes()) {
            String heir = done.territory().heirOf(change.place());
            if (named.contains(heir) && codes.add(change.place()) && change.kind() != Territory.Kind.RENAMED) {
                doubts.add(new Doubt(
                        Doubt.Kind.PLACE_LOST,
                        change.place(),
                        change.place() + " was merged into " + heir + ", and would leave the dataset with it.",
                        null));
            }
        }
        Hierarchy regions = done.hierarchy();
        for (String code : named) {
            for (String whole : regions.ancestors(code)) {
                if (base.entry(whole).filter(ReleasePublished.Entry::derived).isPresent()
                        && regions.descendants(whole).stream()
                                .filter(part -> regions.parts(part).isEmpty())
                                .allMatch(named::contains)) {
                    codes.add(whole);
                }
            }
            regions.ancestors(code).stream()
                    .filter(whole ->
                            !codes.contains(whole) && regions.parts(code).isEmpty())
                    .findFirst()
                    .ifPresent(whole -> doubts.add(new Doubt(
                            Doubt.Kind.PLACE_LOST,
                            code,
                            code + " is part of " + whole + ", which would then stand for its other parts alone. Any"
                                    + " rates, totals or women that were uploaded for " + whole + " still include "
                                    + code + ".",
                            null)));
        }
        return new Removal(codes, doubts);
    }

    /** Throws unless the dataset has each population that an upload removes, and the upload itself has none of them. */
    static void check(Upload upload, Optional<ReleasePublished> current) {
        for (String code : upload.removed()) {
            if (upload.data().find(code).isPresent()
                    || !upload.data().supplements().totalsOf(code).isEmpty()) {
                throw new BadInputException(code + " is both uploaded and removed. Remove it in a request of its own.");
            }
            ReleasePublished release = current.orElseThrow(
                    () -> new BadInputException("The dataset has no current release to remove " + code + " from."));
            if (!has(release, code)) {
                try {
                    Catalog.entry(release, code);
                } catch (NotFoundException unknown) {
                    throw new BadInputException("Nothing was removed. " + unknown.getMessage(), unknown);
                }
            }
        }
    }

    /** Returns whether a release has rates or totals under a code. */
    static boolean has(ReleasePublished release, String code) {
        return release.entry(code).isPresent()
                || release.supplements().stream()
                        .anyMatch(one -> one.kind() == SupplementKind.TOTALS
                                && one.code().equals(code));
    }

    /** Returns supplements, as they were uploaded, without these places. */
    Supplements from(Supplements all) {
        if (codes.isEmpty()) {
            return all;
        }
        Hierarchy regions = all.hierarchy();
        Map<String, String> parents = new TreeMap<>();
        without(regions.parents())
                .keySet()
                .forEach(part -> regions.ancestors(part).stream()
                        .filter(whole -> !codes.contains(whole))
                        .findFirst()
                        .ifPresent(whole -> parents.put(part, whole)));
        return new Supplements(
                without(all.totals()),
                without(all.women()),
                new Hierarchy(parents, without(regions.mergers())),
                new Territory(
                        without(all.territory().renames()),
                        without(all.territory().breaks())));
    }

    /** Returns a release without these places, so that the gate does not report their loss. */
    Release from(Release release) {
        return new Release(
                release.populations().stream()
                        .filter(one -> !codes.contains(one.code()))
                        .toList(),
                release.supplements().withTotals(without(release.supplements().totals())));
    }

    private <T> Map<String, T> without(Map<String, T> byCode) {
        Map<String, T> kept = new TreeMap<>(byCode);
        kept.keySet().removeAll(codes);
        return kept;
    }
}
