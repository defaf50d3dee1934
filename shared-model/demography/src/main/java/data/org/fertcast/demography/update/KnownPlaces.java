package org.fertcast.demography.update;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Place;
import org.fertcast.demography.data.PlaceMatcher;
import org.fertcast.demography.data.PlaceMatcher.Match;
import org.fertcast.demography.data.PlaceSizes;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.notice.DataNotice;
import org.fertcast.demography.notice.Notice;

/** The places of a dataset, which give their population codes to the same places in later files. */
public final class KnownPlaces {
    private final Release data;
    private final Map<String, Place> places = new TreeMap<>();
    private final Consumer<Notice> notices;

    /**
     * Lists the places that have rates or totals, the wholes, and the places that were renamed or merged.
     *
     * @param identities what earlier files said of the places; any other place is known by its code and name alone
     * @param notices is told of each place that is found under another code
     */
    public KnownPlaces(Release data, Collection<Place> identities, Consumer<Notice> notices) {
        this.data = data;
        this.notices = notices;
        identify(data, identities).forEach(place -> places.put(place.id(), place));
        Map<String, Place> stated = byId(identities);
        Stream.concat(
                        data.supplements().hierarchy().wholes().stream(),
                        data.supplements().territory().changes().stream().map(Territory.Change::place))
                .forEach(id -> places.putIfAbsent(id, stated.getOrDefault(id, Place.of(id))));
    }

    /** Returns the identities of all the places, including those that {@link #add} added. */
    public List<Place> all() {
        return List.copyOf(places.values());
    }

    /**
     * Finds an upload's places among the known ones, and adds the others. Returns the new code of each place whose code
     * must change: a known place's code, or a qualified name for a new place that only shares a known place's name.
     *
     * @param identities what the upload's files say of its places
     */
    public Map<String, String> add(Release upload, Collection<Place> identities) {
        List<Place> given = identify(upload, identities);
        PlaceEvidence evidence = new PlaceEvidence(upload, data);
        List<Match> matches = new ArrayList<>(match(given, evidence::allows));
        matches.addAll(recoded(given, matches, evidence));
        warnOfDoubts(matches, evidence);
        Map<String, String> codes = newCodes(matches);
        Set<Place> found = matches.stream().map(Match::given).collect(Collectors.toSet());
        for (Match match : matches) {
            Place known = match.known();
            // A new table by age has the place's present code and parent, unless its stored id holds a code.
            boolean newer = upload.find(match.given().id()).isPresent()
                    && Place.of(known.id()).code().isEmpty();
            places.put(
                    known.id(),
                    newer ? match.given().withId(known.id()).completedBy(known) : known.completedBy(match.given()));
        }
        Set<String> taken = new HashSet<>(places.keySet());
        given.forEach(place -> taken.add(place.id()));
        for (Place place : given.stream().filter(one -> !found.contains(one)).toList()) {
            String id = place.id();
            if (places.containsKey(id)) {
                id = place.qualifiedId(taken::contains);
                taken.add(id);
                codes.put(place.id(), id);
                notices.accept(DataNotice.NAMESAKE.with(place.id(), id));
            }
            places.put(id, place.withId(id));
        }
        return codes;
    }

    /** Matches the places left over whose code or parent is new, but whose label and numbers are those of before. */
    private List<Match> recoded(List<Place> given, List<Match> matches, PlaceEvidence evidence) {
        Set<String> found = matches.stream().map(match -> match.given().id()).collect(Collectors.toSet());
        matches.forEach(match -> found.add(match.known().id()));
        return given.stream()
                .filter(place -> !found.contains(place.id()) && evidence.repeats(place.id()))
                .map(place -> new Match(place, named(place.id()), PlaceMatcher.Rule.ID))
                .toList();
    }

    /** Warns of the matches that the numbers do not bear out, and of bare names that several known places have. */
    private void warnOfDoubts(List<Match> matches, PlaceEvidence evidence) {
        Set<Place> found = matches.stream().map(Match::known).collect(Collectors.toSet());
        List<Place> others =
                places.values().stream().filter(place -> !found.contains(place)).toList();
        List<String> pairs = new ArrayList<>();
        for (Match match : matches) {
            Place given = match.given();
            List<String> namesakes = others.stream()
                    .filter(other -> given.isOnlyNamed() && other.isNamesakeOf(given.id()))
                    .map(other -> "'" + other.id() + "'")
                    .toList();
            if (evidence.doubts(match) || !namesakes.isEmpty()) {
                pairs.add(pair(match) + (namesakes.isEmpty() ? "" : " and not " + String.join(" or ", namesakes)));
            }
        }
        if (!pairs.isEmpty()) {
            notices.accept(DataNotice.PLACES_ASSUMED.with(Phrases.listed(pairs)));
        }
    }

    /** Returns a release's rates and totals with the new codes that {@link #add} gave. */
    public static Release withCodes(Release release, Map<String, String> codes) {
        return new Release(
                release.populations().stream()
                        .map(one -> {
                            String code = codes.getOrDefault(one.code(), one.code());
                            String name = one.name().equals(one.code()) ? code : one.name();
                            return new Population(
                                    code, name, one.definition(), one.period(), one.cohort(), one.orders());
                        })
                        .toList(),
                release.supplements().withTotals(rekeyed(release.supplements().totals(), codes)));
    }

    /** Returns future women under the known places' codes. The women of an unknown place keep their code. */
    public Map<String, Surface> women(Map<String, Surface> women) {
        Map<String, String> codes = newCodes(match(
                women.keySet().stream().sorted().map(this::named).toList(),
                match -> match.allows(
                        PlaceSizes.women(women.get(match.given().id()), true),
                        PlaceSizes.women(
                                data.find(match.known().id())
                                        .map(one -> one.period().exposure())
                                        .orElse(null),
                                false))));
        return rekeyed(women, codes);
    }

    /** Returns a hierarchy with the known places' codes. An unknown place keeps its code. */
    public Hierarchy hierarchy(Hierarchy table) {
        List<Place> given = Stream.of(table.parents(), table.mergers())
                .flatMap(links -> Stream.concat(links.keySet().stream(), links.values().stream()))
                .distinct()
                .map(id -> places.containsKey(id) || table.parent(id).isEmpty()
                        ? named(id)
                        : Place.of(id)
                                .completedBy(new Place(
                                        id, "", List.of(), table.parent(id).orElse(""))))
                .toList();
        // The parts are matched first, so that a county is not taken for the town of its name.
        Set<String> wholes = Set.copyOf(table.wholes());
        List<Match> matches = new ArrayList<>(match(
                given,
                match -> !match.changesId() || !wholes.contains(match.given().id())));
        Set<Place> taken = matches.stream().map(Match::known).collect(Collectors.toSet());
        matches.addAll(match(
                given.stream()
                        .filter(place -> wholes.contains(place.id()) && !places.containsKey(place.id()))
                        .toList(),
                match -> !taken.contains(match.known())));
        Map<String, String> codes = newCodes(matches);
        return new Hierarchy(renamed(table.parents(), codes), renamed(table.mergers(), codes));
    }

    /** Returns the known place that has this very code, or else what the label says. */
    private Place named(String label) {
        return places.getOrDefault(label, Place.of(label));
    }

    private List<Match> match(List<Place> given, Predicate<Match> accepted) {
        return PlaceMatcher.match(given, places.values(), accepted);
    }

    private Map<String, String> newCodes(List<Match> matches) {
        Map<String, String> codes = new TreeMap<>();
        List<String> pairs = new ArrayList<>();
        for (Match match : matches.stream().filter(Match::changesId).toList()) {
            codes.put(match.given().id(), match.known().id());
            pairs.add(pair(match));
        }
        if (!pairs.isEmpty()) {
            notices.accept(DataNotice.PLACES_MATCHED.with(Phrases.listed(pairs)));
        }
        return codes;
    }

    private static String pair(Match match) {
        return "'" + match.given().id() + "' is '" + match.known().id() + "'";
    }

    private static Map<String, String> renamed(Map<String, String> links, Map<String, String> codes) {
        Map<String, String> renamed = rekeyed(links, codes);
        renamed.replaceAll((from, to) -> codes.getOrDefault(to, to));
        return renamed;
    }

    /** Returns values by place under the new codes that {@link #add} gave. */
    public static <T> Map<String, T> rekeyed(Map<String, T> values, Map<String, String> codes) {
        Map<String, T> rekeyed = new TreeMap<>();
        values.forEach((code, value) -> rekeyed.put(codes.getOrDefault(code, code), value));
        return rekeyed;
    }

    private static List<Place> identify(Release release, Collection<Place> identities) {
        Map<String, Place> stated = byId(identities);
        return Stream.concat(release.codes().stream(), release.supplements().totals().keySet().stream())
                .distinct()
                .map(id -> stated.containsKey(id)
                        ? stated.get(id)
                        : Place.of(id)
                                .withName(release.find(id).map(Population::name).orElse("")))
                .toList();
    }

    private static Map<String, Place> byId(Collection<Place> places) {
        return places.stream().collect(Collectors.toMap(Place::id, place -> place, Place::completedBy));
    }
}
