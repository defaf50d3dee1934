package org.fertcast.demography.region;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.Memo;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.jspecify.annotations.Nullable;

/** Fits each sub-region in a hierarchy of regions relative to the region above it, at one origin. It is thread-safe. */
@Internal
public final class Parts {
    /**
     * The version of the code that fits sub-regions. Raise it whenever their fits change, so that stored results are
     * computed again.
     */
    public static final int VERSION = 2;

    private final Hierarchy hierarchy;
    private final Function<String, @Nullable Population> populations;
    private final int origin;
    private final @Nullable Range ages;
    private final boolean migrates;
    private final Memo memo;
    private final WomenOfParts women;

    /**
     * A cache, by region and later births, of the fitted division of its women and births among its sub-regions, where
     * the user gave numbers of women for any of them. With thousands of sub-regions, these fits are too large for the
     * general cache, {@code memo}.
     */
    private final Cache<List<String>, Parameters> learntWithWomen =
            Caffeine.newBuilder().executor(Runnable::run).softValues().build();

    private final Map<String, String> womenHashes = new ConcurrentHashMap<>();
    private final Map<String, Optional<Group>> groups = new ConcurrentHashMap<>();

    /**
     * A region together with its members: the sub-regions that have the region's ages, and rates in the origin year.
     *
     * @param leftOut the other sub-regions, except those that have sub-regions themselves
     * @param gap the relative difference between the members' sum and the region, in births or in women, whichever is
     *     larger in size; NaN without counts of women
     */
    private record Group(String whole, Range ages, Set<String> members, List<String> leftOut, double gap, String hash) {
        boolean addsUp() {
            return Math.abs(gap) <= Wholes.LARGEST_GAP;
        }
    }

    /**
     * One sub-region's fit.
     *
     * @param parameters the parameters that {@link PartRates#of} takes
     * @param addsUp a note for the user that the sub-region and its siblings add up to the nearest region above them.
     *     It is shown only if the finished forecast confirms this. It is null if the sub-region's rates are derived
     *     from that region's without adding up to them.
     * @param known the years after the origin for which the sub-region's own births were used
     */
    public record PartFit(
            Parameters parameters,
            List<Notice> notices,
            @Nullable Notice addsUp,
            KnownYears known) {}

    /**
     * Prepares to fit the sub-regions of a hierarchy. No data are read until they are needed.
     *
     * @param populations looks up a population by code, cut at the origin; it returns null for one that has no data
     * @param migrates whether the sub-regions' shares of women go on changing as they lately have
     * @param given the future numbers of women that the user gave, by population code
     */
    public Parts(
            Hierarchy hierarchy,
            Function<String, @Nullable Population> populations,
            int origin,
            @Nullable Range ages,
            boolean migrates,
            Map<String, Surface> given,
            Memo memo) {
        this.hierarchy = hierarchy;
        this.populations = populations;
        this.origin = origin;
        this.ages = ages;
        this.migrates = migrates;
        this.memo = memo;
        women = new WomenOfParts(given, origin, this::addingUp);
    }

    /**
     * Returns the region from whose finished forecast a sub-region's forecast is derived. This is the highest region
     * that can be reached by going up the hierarchy while the sub-regions at each level add up to the region above
     * them. If the sub-region and its siblings do not add up, it is the nearest region above, whose rates are then
     * multiplied by a ratio. The returned region can itself be a sub-region. The result is empty for a population that
     * is fitted by itself.
     */
    public Optional<String> base(String code) {
        return chain(code).stream().findFirst().map(Group::whole);
    }

    /** Returns the hash of all the data on which a sub-region's {@link #fit} depends. */
    public String inputs(String code) {
        Digest digest = new Digest().add(code);
        chain(code).forEach(group -> digest.add(group.hash() + womenHash(group)));
        return digest.hex();
    }

    /**
     * Returns the region that directly holds a subregion, if that region is itself forecast as a share of a larger one.
     * It is empty for a subregion that lies directly under its {@link #base}.
     */
    public Optional<String> middleRegion(String code) {
        return chain(code).stream().skip(1).map(Group::whole).reduce((upper, lower) -> lower);
    }

    /** Returns the regions to which a sub-region adds up, from its {@link #base} down to the nearest. */
    public List<String> wholes(String code) {
        return chain(code).stream().filter(Group::addsUp).map(Group::whole).toList();
    }

    /** Returns the sub-regions that add up to a region, in no order; none if it has no such sub-regions. */
    public Set<String> addingUp(String code) {
        return hierarchy.parts(code).isEmpty()
                ? Set.of()
                : group(code).filter(Group::addsUp).map(Group::members).orElse(Set.of());
    }

    /**
     * Returns the future numbers of women that the user gave for a region, extended to later years by the sum of those
     * given for its sub-regions; empty if that sum adds no year.
     */
    public Optional<Surface> summedWomen(String code) {
        return women.isEmpty() || hierarchy.parts(code).isEmpty()
                ? Optional.empty()
                : group(code).flatMap(group -> women.summed(code, group.ages()));
    }

    /**
     * Returns the notices for a region whose future numbers of women are the sum of those that the user gave for its
     * sub-regions ({@link #summedWomen}). One notice names the sub-regions whose numbers end first and so cut the sum
     * short. That notice is left out if the region adds up to a larger one, because the later years then come from a
     * share of the larger region's women.
     */
    public List<Notice> describeSummedWomen(String code) {
        Range at = group(code).orElseThrow().ages();
        List<Notice> notices = new ArrayList<>(women.describeSum(code, at));
        List<String> first = women.endingFirst(code, at);
        if (!first.isEmpty() && chain(code).stream().noneMatch(Group::addsUp)) {
            notices.add(ForecastNotice.SUMMED_WOMEN_END_EARLY.with(
                    origin + women.of(code, at).length, String.join(", ", first)));
        }
        return notices;
    }

    /**
     * Returns the populations whose user-supplied future numbers of women affect this population's: itself, its sibling
     * regions and those of the regions above it, and any sub-regions whose numbers are summed for these.
     */
    public Stream<String> womenRead(String code) {
        return Stream.concat(
                        Stream.of(code),
                        chain(code).stream().filter(Group::addsUp).flatMap(group -> withGivenWomen(group).stream()))
                .flatMap(this::withSummedParts);
    }

    private Stream<String> withSummedParts(String code) {
        return summedWomen(code).isEmpty()
                ? Stream.of(code)
                : Stream.concat(Stream.of(code), addingUp(code).stream().flatMap(this::withSummedParts));
    }

    /**
     * Fits a sub-region relative to the region above it. It must have a {@link #base}, a larger region from whose
     * forecast it is made.
     */
    public PartFit fit(String code) {
        return fit(code, whole -> LaterBirths.NONE);
    }

    /**
     * Fits a sub-region relative to the region above it, with the births that it and its relatives reported after the
     * origin. {@code later} gives those of the sub-regions of each region in {@link #wholes}.
     */
    public PartFit fit(String code, Function<String, LaterBirths> later) {
        List<Group> chain = chain(code);
        if (chain.isEmpty()) {
            throw new IllegalArgumentException(code + " is part of no whole in " + origin);
        }
        List<Parameters> levels = new ArrayList<>();
        List<Notice> notices = new ArrayList<>();
        KnownYears known = KnownYears.NONE;
        for (int i = 0; i < chain.size(); i++) {
            Group group = chain.get(i);
            String member = i + 1 < chain.size() ? chain.get(i + 1).whole() : code;
            Parameters learnt = learn(group, group.addsUp() ? later.apply(group.whole()) : LaterBirths.NONE);
            levels.add(Siblings.level(learnt, member));
            if (group.addsUp()) {
                notices.addAll(describe(group, member));
            }
            if (group.addsUp() && member.equals(code)) {
                UsedBirths used = Siblings.usedBirths(learnt, code);
                notices.addAll(used.notices(group.whole()));
                known = used.known();
            }
        }
        Group nearest = chain.get(chain.size() - 1);
        String base = chain.get(0).whole();
        if (!nearest.addsUp()) {
            notices.add(
                    Double.isNaN(nearest.gap())
                            ? ForecastNotice.PART_FOLLOWS_WITHOUT_WOMEN.with(base)
                            : ForecastNotice.PART_FOLLOWS_WITH_GAP.with(base, Wholes.percent(nearest.gap()), origin));
        }
        return new PartFit(
                PartRates.stored(levels, nearest.addsUp()),
                notices,
                nearest.addsUp() ? addsUp(nearest, code, base) : null,
                known);
    }

    /**
     * Returns the warning that says why a sub-region is forecast by itself, and not from a region above it (its
     * {@link #base}); empty for any other population.
     */
    public Optional<Notice> whyAlone(String code) {
        return hierarchy
                .parent(code)
                .filter(parent -> chain(code).isEmpty())
                .map(parent -> group(parent).isEmpty()
                        ? ForecastNotice.PART_LEFT_ALONE.with(parent, origin)
                        : ForecastNotice.PART_WITH_OTHER_AGES.with(parent));
    }

    /**
     * Returns the notices for a sub-region about its sibling regions: which were left out, any gap between their sum
     * and the whole region, and for which of them the user gave future numbers of women.
     */
    private List<Notice> describe(Group group, String member) {
        List<Notice> notices = new ArrayList<>();
        if (!group.leftOut().isEmpty()) {
            notices.add(ForecastNotice.PARTS_LEFT_OUT.with(group.whole(), origin, Wholes.some(group.leftOut())));
        }
        if (Math.abs(group.gap()) > Wholes.LEAST_GAP) {
            notices.add(ForecastNotice.PARTS_GAP_CLOSED.with(group.whole(), Wholes.percent(group.gap()), origin));
        }
        if (!womenHash(group).isEmpty() && women.of(member, group.ages()).length == 0) {
            notices.add(ForecastNotice.SIBLINGS_WOMEN_GIVEN.with(group.whole(), Wholes.some(withGivenWomen(group))));
        }
        return notices;
    }

    private Notice addsUp(Group nearest, String code, String base) {
        int count = nearest.members().size();
        int givenYears = women.of(code, nearest.ages()).length;
        return givenYears > 0
                ? ForecastNotice.PART_ADDS_UP_WITH_OWN_WOMEN.with(count, nearest.whole(), origin + givenYears)
                : (migrates ? ForecastNotice.PART_ADDS_UP : ForecastNotice.PART_ADDS_UP_WITHOUT_MIGRATION)
                        .with(count, nearest.whole(), base);
    }

    private List<String> withGivenWomen(Group group) {
        return group.members().stream()
                .filter(member -> women.of(member, group.ages()).length > 0)
                .sorted()
                .toList();
    }

    /**
     * Returns the hash of the future numbers of women that the user gave for a region's sub-regions; empty if none are
     * given, or if the sub-regions do not add up to the region.
     */
    private String womenHash(Group group) {
        if (women.isEmpty() || !group.addsUp()) {
            return "";
        }
        return womenHashes.computeIfAbsent(group.whole(), whole -> {
            List<String> members = withGivenWomen(group);
            Digest digest = new Digest();
            members.forEach(
                    member -> Arrays.stream(women.of(member, group.ages())).forEach(digest.add(member)::add));
            return members.isEmpty() ? "" : digest.hex();
        });
    }

    /**
     * Returns the regions above a sub-region, each grouped with its own sub-regions. The list runs from the region from
     * whose forecast the sub-region is made ({@link #base}) down to the nearest.
     */
    private List<Group> chain(String code) {
        List<Group> chain = new ArrayList<>();
        String part = code;
        for (String ancestor : hierarchy.ancestors(code)) {
            Group group = group(ancestor).orElse(null);
            if (group == null) {
                continue;
            }
            if (!group.members().contains(part) || (!group.addsUp() && !chain.isEmpty())) {
                break;
            }
            chain.add(0, group);
            if (!group.addsUp()) {
                break;
            }
            part = ancestor;
        }
        return chain;
    }

    /**
     * Returns a region with those of its sub-regions that can be forecast from it; empty if the region lacks rates in
     * the origin year.
     */
    private Optional<Group> group(String code) {
        return groups.computeIfAbsent(
                code, whole -> Optional.ofNullable(observe(whole)).map(this::group));
    }

    private Group group(RecentYears whole) {
        List<RecentYears> members = members(whole);
        double births =
                members.stream().mapToDouble(RecentYears::birthsAtOrigin).sum() / whole.birthsAtOrigin() - 1;
        double women = members.stream().mapToDouble(RecentYears::womenAtOrigin).sum() / whole.womenAtOrigin() - 1;
        Digest digest =
                whole.addTo(new Digest().add("parts").add(VERSION).add(origin).add(migrates ? 1 : 0));
        members.forEach(member -> member.addTo(digest));
        Set<String> codes = members.stream().map(RecentYears::code).collect(Collectors.toSet());
        List<String> leftOut = hierarchy.parts(whole.code()).stream()
                .filter(part -> !codes.contains(part) && hierarchy.parts(part).isEmpty())
                .toList();
        leftOut.forEach(digest::add);
        return new Group(
                whole.code(),
                whole.ages(),
                codes,
                leftOut,
                Math.abs(births) > Math.abs(women) ? births : women,
                digest.hex());
    }

    private Parameters learn(Group group, LaterBirths later) {
        return womenHash(group).isEmpty()
                ? memo.get(new Digest().add(group.hash()).add(later.hash()), () -> learnAfresh(group, later))
                : learntWithWomen.get(List.of(group.whole(), later.hash()), key -> learnAfresh(group, later));
    }

    private Parameters learnAfresh(Group group, LaterBirths later) {
        RecentYears whole = Objects.requireNonNull(observe(group.whole()));
        return group.addsUp()
                ? Siblings.addingUp(
                        whole,
                        members(whole),
                        migrates,
                        member -> women.of(member, group.ages()),
                        later.byPart().get())
                : Siblings.steered(whole, members(whole));
    }

    private List<RecentYears> members(RecentYears whole) {
        return below(whole.code()).filter(whole::canHold).toList();
    }

    /**
     * Returns the recent rates and women of a region's sub-regions. A sub-region that lacks rates is replaced by its
     * own sub-regions.
     */
    private Stream<RecentYears> below(String whole) {
        return hierarchy.parts(whole).stream().flatMap(part -> {
            RecentYears observed = observe(part);
            return observed == null ? below(part) : Stream.of(observed);
        });
    }

    private @Nullable RecentYears observe(String code) {
        return RecentYears.of(populations.apply(code), origin, ages);
    }
}
