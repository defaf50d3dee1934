package org.fertcast.demography.update;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.data.TotalSeries;

/**
 * Compares what a dataset would become with what it is. The review depends on nothing but the two releases, so a shock
 * that is in the dataset counts as confirmed, and no longer does once its release is withdrawn.
 */
public final class UpdateGate {
    /** The number of doubts of one kind that are spelt out. One more counts the rest. */
    private static final int MOST_OF_A_KIND = 3;

    private final Release before;
    private final Release after;
    private final Release upload;
    private final YearMonth now;
    private final Territory territory;

    /** The stored code of each place that the update renames, by its new code. */
    private final Map<String, String> formerCodes = new HashMap<>();

    /** The places whose history the update sums anew from their predecessors'. */
    private final Set<String> merged = new TreeSet<>();

    private final List<Doubt> doubts = new ArrayList<>();

    private UpdateGate(Release before, Release after, Release upload, YearMonth now) {
        this.before = before;
        this.after = after;
        this.upload = upload;
        this.now = now;
        territory = after.supplements().territory();
        Set<Territory.Change> known =
                Set.copyOf(before.supplements().territory().changes());
        for (Territory.Change change : territory.changes()) {
            if (!known.contains(change) && !change.successor().isEmpty()) {
                if (change.kind() != Territory.Kind.RENAMED) {
                    merged.add(territory.heirOf(change.place()));
                } else if (isStored(change.place())) {
                    formerCodes.put(territory.heirOf(change.place()), change.place());
                }
            }
        }
    }

    /**
     * Reviews an update. Throws if the future women that it gives are births.
     *
     * @param before the dataset as it is, with its places joined and its wholes summed; empty for a first release
     * @param after the dataset as it would be, in the same form
     * @param upload the rates and totals that were read from the update's files
     * @param now the present month
     */
    public static Review review(Release before, Release after, Release upload, YearMonth now) {
        return new UpdateGate(before, after, upload, now).review();
    }

    private Review review() {
        Set<String> read = heirs(upload.codes().stream());
        after.populations().stream().filter(one -> read.contains(one.code())).forEach(this::reviewRates);
        findRenames(read);
        List<TotalChange> totals = reviewTotals();
        // A whole repeats the faults of its parts, so it is looked at only if they have none.
        if (doubts.isEmpty()) {
            after.populations().stream()
                    .filter(one -> !read.contains(one.code())
                            && !after.supplements()
                                    .hierarchy()
                                    .parts(one.code())
                                    .isEmpty())
                    .forEach(this::reviewRates);
        }
        before.codes().stream()
                .filter(code -> after.find(territory.heirOf(code)).isEmpty())
                .forEach(
                        code -> doubts.add(new Doubt(Doubt.Kind.PLACE_LOST, code, code + " would leave the dataset.")));
        after.supplements().women().forEach((code, women) -> {
            if (!women.equals(before.supplements().women().get(storedCode(code)))) {
                after.find(code).ifPresent(one -> FutureWomen.review(one, women).forEach(doubts::add));
            }
        });
        return new Review(capped(), lostTables(read), Summary.of(totals), totals);
    }

    private void reviewRates(Population population) {
        String code = population.code();
        Optional<Population> stored = before.find(storedCode(code));
        if (stored.filter(population::equals).isPresent()) {
            return;
        }
        List<Integer> unfinished = population.rates().years().stream()
                .filter(year -> year >= now.getYear() && YearMerge.has(population.rates(), year))
                .filter(year ->
                        stored.filter(old -> YearMerge.has(old.rates(), year)).isEmpty())
                .boxed()
                .toList();
        if (!unfinished.isEmpty()) {
            doubts.add(new Doubt(
                    Doubt.Kind.FUTURE,
                    code,
                    code + " has rates for " + Phrases.years(unfinished) + ", which has not ended yet."));
        }
        stored.map(old -> new RatesReview(old, population, territory.breaksOf(code)))
                .ifPresent(review -> Stream.concat(
                                review.losses(), merged.contains(code) ? Stream.empty() : review.values())
                        .forEach(doubts::add));
    }

    private void findRenames(Set<String> read) {
        List<Population> absent = before.populations().stream()
                .filter(old -> !read.contains(territory.heirOf(old.code()))
                        && after.find(old.code()).isPresent()
                        && after.supplements().hierarchy().parts(old.code()).isEmpty())
                .toList();
        boolean amongKnown = read.stream().anyMatch(code -> before.find(code).isPresent());
        read.stream()
                .filter(code -> before.find(storedCode(code)).isEmpty()
                        && !merged.contains(code)
                        && after.supplements().hierarchy().parts(code).isEmpty())
                .flatMap(code -> after.find(code).stream())
                .forEach(added -> Lookalikes.byData(added, absent, amongKnown).ifPresent(old -> {
                    String rename = old.code() + "=" + added.code();
                    doubts.add(new Doubt(
                            Doubt.Kind.RENAMED,
                            added.code(),
                            "Are " + old.code() + " and " + added.code() + " one place? The upload lacks the first, and"
                                    + " the second looks like it. Without the rename " + rename
                                    + ", the dataset has both.",
                            rename));
                }));
    }

    private List<TotalChange> reviewTotals() {
        Set<String> read = heirs(upload.supplements().totals().keySet().stream());
        List<TotalChange> changes = new ArrayList<>();
        for (String code : read) {
            TotalSeries stored = before.supplements().totalsOf(storedCode(code));
            Population rates =
                    before.find(storedCode(code)).or(() -> after.find(code)).orElse(null);
            changes.addAll(new TotalsReview(code, stored, rates, territory.breaksOf(code), now, doubts::add)
                    .of(after.supplements().totalsOf(code), !merged.contains(code)));
        }
        if (!before.populations().isEmpty()) {
            findUnknownPlaces(read);
        }
        return changes;
    }

    /**
     * Doubts the totals of a new code that looks misspelt. It also doubts those that no forecast would use, unless they
     * come in a table of many places that has all the earlier ones.
     */
    private void findUnknownPlaces(Set<String> read) {
        Set<String> missed = heirs(before.supplements().totals().keySet().stream());
        missed.removeAll(read);
        Set<String> absent = heirs(before.codes().stream());
        absent.removeAll(read);
        absent.addAll(missed);
        boolean wider = missed.isEmpty()
                && read.stream().anyMatch(code -> after.find(code).isPresent());
        for (String code : read) {
            if (!isStored(storedCode(code))
                    && !merged.contains(code)
                    && upload.find(code).isEmpty()) {
                Optional<String> meant = Lookalikes.byName(code, absent);
                if (meant.isPresent() || (!wider && after.find(code).isEmpty())) {
                    doubts.add(new Doubt(
                            Doubt.Kind.UNKNOWN_PLACE,
                            code,
                            "Totals are given for " + code + ", which the dataset does not have."
                                    + meant.map(other -> " Is it " + other + "?")
                                            .orElse("")));
                }
            }
        }
    }

    private List<String> lostTables(Set<String> read) {
        Map<String, List<String>> losers = new LinkedHashMap<>();
        for (String code : read) {
            before.find(storedCode(code))
                    .ifPresent(old -> after.find(code)
                            .ifPresent(updated -> Stream.of(
                                            Map.entry(
                                                    "rates by cohort",
                                                    old.cohort() != null && updated.cohort() == null),
                                            Map.entry(
                                                    "birth orders",
                                                    !old.orders().isEmpty()
                                                            && updated.orders().isEmpty()))
                                    .filter(Map.Entry::getValue)
                                    .forEach(lost -> losers.computeIfAbsent(lost.getKey(), key -> new ArrayList<>())
                                            .add(code))));
        }
        return losers.entrySet().stream()
                .map(lost -> "The upload has no " + lost.getKey() + ", so those of " + Phrases.listed(lost.getValue())
                        + " are dropped.")
                .toList();
    }

    private List<Doubt> capped() {
        List<Doubt> shown = new ArrayList<>();
        doubts.stream()
                .sorted(Comparator.comparing(Doubt::kind))
                .collect(Collectors.groupingBy(Doubt::kind, LinkedHashMap::new, Collectors.toList()))
                .forEach((kind, all) -> {
                    int count = all.size() > MOST_OF_A_KIND + 1 ? MOST_OF_A_KIND : all.size();
                    shown.addAll(all.subList(0, count));
                    if (count < all.size()) {
                        List<String> places = all.subList(count, all.size()).stream()
                                .map(Doubt::population)
                                .distinct()
                                .toList();
                        shown.add(new Doubt(
                                kind,
                                "",
                                "There are " + (all.size() - count) + " more such cases, in " + Phrases.listed(places)
                                        + "."));
                    }
                });
        return shown;
    }

    private boolean isStored(String code) {
        return before.find(code).isPresent()
                || !before.supplements().totalsOf(code).isEmpty();
    }

    private String storedCode(String code) {
        return isStored(code) ? code : formerCodes.getOrDefault(code, code);
    }

    private Set<String> heirs(Stream<String> codes) {
        return codes.map(territory::heirOf).collect(Collectors.toCollection(TreeSet::new));
    }
}
