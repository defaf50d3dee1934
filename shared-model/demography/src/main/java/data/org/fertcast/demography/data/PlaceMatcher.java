package org.fertcast.demography.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Decides which places of two lists are the same, whether they come from tables, a hierarchy, a map or a dataset. The
 * {@link Rule rules} are tried in their order. Each joins two places only if, among those left over, each is the
 * other's only candidate, and their codes and parents do not contradict it.
 */
public final class PlaceMatcher {
    /** What two places have in common. Names are compared without letter case, accents and punctuation. */
    public enum Rule {
        CODE_AND_NAME,
        PARENT_AND_NAME,
        ID,
        /** One of them is only a code, which may have lost its leading zeros. */
        BARE_CODE,
        NAME,
        /** The names differ, but the other places show that both lists use the same codes. */
        CODE,
        /** The names differ by an administrative prefix or suffix. */
        CORE_NAME
    }

    public record Match(Place given, Place known, Rule rule) {
        public boolean changesId() {
            return !given.id().equals(known.id());
        }

        /**
         * Returns whether two counts, such as a year's births, allow this match. They tell a town from the county of
         * its name. NaN allows any match.
         */
        public boolean allows(double one, double other) {
            return !changesId()
                    || rule.compareTo(Rule.BARE_CODE) < 0
                    || (rule.compareTo(Rule.CODE) >= 0
                            ? PlaceSizes.areAlike(one, other)
                            : PlaceSizes.areRoughlyAlike(one, other));
        }
    }

    private final Set<Place> given;
    private final Set<Place> known;
    private final Predicate<Match> accepted;
    private final List<Match> matches = new ArrayList<>();
    private final boolean otherCodes;
    private final boolean otherParents;
    private final Set<String> reliableCodes;

    private PlaceMatcher(Collection<Place> given, Collection<Place> known, Predicate<Match> accepted) {
        this.given = new LinkedHashSet<>(given);
        this.known = new LinkedHashSet<>(known);
        this.accepted = accepted;
        Map<Place, Place> byName = pairs(PlaceMatcher::names, (one, other) -> true);
        Votes codes = Votes.of(byName, PlaceMatcher::code);
        otherCodes = codes.contradict();
        otherParents = Votes.of(byName, PlaceMatcher::parent).contradict();
        Map<Place, Place> byCode = pairs(place -> Stream.of(place.code()), (one, other) -> true);
        boolean sameList = byCode.size() == given.size() && byCode.size() == known.size() && codes.against == 0;
        reliableCodes = Set.copyOf(byCode.keySet().stream()
                .filter(place -> isDistinctive(place)
                        ? (codes.inFavour >= codes.against && 2 * codes.inFavour >= byCode.size())
                                || (sameList
                                        && (byCode.size() > 2 || !code(place).matches("\\d\\d?")))
                        : codes.against == 0 && 2 * codes.inFavour > byCode.size())
                .map(Place::code)
                .toList());
    }

    /** Returns the pairs of a given and a known place that are the same. No place is in two pairs. */
    public static List<Match> match(Collection<Place> given, Collection<Place> known) {
        return match(given, known, match -> true);
    }

    /** Returns the pairs that are the same place, among those that the caller accepts, as by their sizes. */
    public static List<Match> match(Collection<Place> given, Collection<Place> known, Predicate<Match> accepted) {
        PlaceMatcher matcher = new PlaceMatcher(given, known, accepted);
        matcher.applyRules();
        return List.copyOf(matcher.matches);
    }

    private void applyRules() {
        join(Rule.CODE_AND_NAME, PlaceMatcher::namesWithCode, (one, other) -> !otherCodes);
        join(
                Rule.PARENT_AND_NAME,
                PlaceMatcher::namesWithParent,
                (one, other) -> !(one.parent() + other.parent()).isEmpty());
        join(Rule.ID, place -> Stream.of(place.id()), (one, other) -> true);
        join(Rule.ID, place -> Stream.of(place.id().toLowerCase(Locale.ROOT)), (one, other) -> true);
        join(Rule.BARE_CODE, place -> Stream.of(place.code()), (one, other) -> isBare(one) || isBare(other));
        join(Rule.BARE_CODE, place -> Stream.of(code(place)), (one, other) -> isBare(one) || isBare(other));
        // Names with their accents come first, since Sweden has both a Håbo and a Habo.
        join(Rule.NAME, place -> place.names().stream(), (one, other) -> true);
        join(Rule.NAME, place -> Stream.of(PlaceWords.plain(place.id())), (one, other) -> true);
        join(Rule.NAME, PlaceMatcher::names, (one, other) -> true);
        join(Rule.CODE, place -> Stream.of(place.code()), (one, other) -> reliableCodes.contains(one.code()));
        join(
                Rule.CORE_NAME,
                place -> words(place).map(PlaceWords::core),
                (one, other) -> words(one).anyMatch(name -> words(other).anyMatch(name::fits)));
    }

    private void join(Rule rule, Function<Place, Stream<String>> keys, BiPredicate<Place, Place> test) {
        pairs(keys, test.and((one, other) -> !conflict(one, other) && accepted.test(new Match(one, other, rule))))
                .forEach((one, other) -> {
                    given.remove(one);
                    known.remove(other);
                    matches.add(new Match(one, other, rule));
                });
    }

    /** Pairs the places left over that share a key and pass the test, where neither has another such partner. */
    private Map<Place, Place> pairs(Function<Place, Stream<String>> keys, BiPredicate<Place, Place> test) {
        Map<Place, Place> pairs = new LinkedHashMap<>();
        if (given.isEmpty()) {
            return pairs;
        }
        Map<String, List<Place>> index = new HashMap<>();
        known.forEach(place -> keys.apply(place)
                .filter(key -> !key.isEmpty())
                .forEach(key ->
                        index.computeIfAbsent(key, added -> new ArrayList<>()).add(place)));
        Map<Place, Integer> claims = new HashMap<>();
        for (Place place : given) {
            List<Place> candidates = keys.apply(place)
                    .flatMap(key -> index.getOrDefault(key, List.of()).stream())
                    .distinct()
                    .filter(other -> test.test(place, other))
                    .toList();
            candidates.forEach(other -> claims.merge(other, 1, Integer::sum));
            if (candidates.size() == 1) {
                pairs.put(place, candidates.get(0));
            }
        }
        pairs.values().removeIf(other -> claims.getOrDefault(other, 0) > 1);
        return pairs;
    }

    /** Returns whether two places have different codes of the same form, or different parents and no common code. */
    private boolean conflict(Place one, Place other) {
        boolean inLabels = one.id().contains(one.code()) && other.id().contains(other.code());
        return (Votes.differ(code(one), code(other))
                        && form(one).equals(form(other))
                        && (inLabels || (!otherCodes && isDistinctive(one) && isDistinctive(other))))
                || (!otherParents
                        && !(isDistinctive(one) && code(one).equals(code(other)))
                        && Votes.differ(parent(one), parent(other)));
    }

    /** The numbers of places of one name whose codes, or parents, agree and differ between the two lists. */
    private record Votes(long inFavour, long against) {
        static Votes of(Map<Place, Place> pairs, Function<Place, String> key) {
            long inFavour = 0;
            long against = 0;
            for (Map.Entry<Place, Place> pair : pairs.entrySet()) {
                String one = key.apply(pair.getKey());
                String other = key.apply(pair.getValue());
                inFavour += !one.isEmpty() && one.equals(other) ? 1 : 0;
                against += differ(one, other) ? 1 : 0;
            }
            return new Votes(inFavour, against);
        }

        static boolean differ(String one, String other) {
            return !one.isEmpty() && !other.isEmpty() && !one.equals(other);
        }

        /** Returns whether the lists evidently have different systems of codes, or parents of different levels. */
        boolean contradict() {
            return against > Math.max(1, inFavour);
        }
    }

    /** Returns whether a place's code is more than a small number, which may only be its position in a table. */
    private static boolean isDistinctive(Place place) {
        return !place.code().matches("[1-9]?\\d|0*");
    }

    private static boolean isBare(Place place) {
        return place.id().equals(place.code());
    }

    private static String code(Place place) {
        return place.code().replaceFirst("^0+(?=\\d)", "");
    }

    private static String form(Place place) {
        return place.code().replaceAll("\\d+", "0").replaceAll("\\p{L}", "A");
    }

    private static String parent(Place place) {
        return place.parent().isEmpty()
                ? ""
                : words(Place.of(place.parent()))
                        .map(PlaceWords::core)
                        .findFirst()
                        .orElse("");
    }

    private static Stream<String> names(Place place) {
        return place.names().stream().map(PlaceWords::plain);
    }

    private static Stream<String> namesWithCode(Place place) {
        return place.code().isEmpty() ? Stream.empty() : names(place).map(name -> code(place) + " " + name);
    }

    private static Stream<String> namesWithParent(Place place) {
        return names(place).map(name -> (name + " " + PlaceWords.plain(place.parent())).strip());
    }

    private static Stream<PlaceWords> words(Place place) {
        return place.names().stream().map(PlaceWords::of);
    }
}
