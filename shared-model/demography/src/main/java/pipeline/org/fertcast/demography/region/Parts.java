package org.fertcast.demography.region;

import java.util.ArrayList;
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
import org.fertcast.demography.forecast.Estimate;
import org.jspecify.annotations.Nullable;

/** Fits the parts of a hierarchy at one origin, each relative to its whole. Safe for many threads. */
@Internal
public final class Parts {
    /** Raise it whenever a part's fit changes. */
    public static final int VERSION = 1;

    private final Hierarchy hierarchy;
    private final Function<String, @Nullable Population> populations;
    private final int origin;
    private final @Nullable Range ages;
    private final boolean migrates;
    private final Memo memo;
    private final Map<String, Optional<Group>> groups = new ConcurrentHashMap<>();

    /**
     * A whole with those of its parts that have its ages, and rates in the origin year.
     *
     * @param leftOut the other parts, unless they have parts themselves
     * @param gap the parts' births or women over the whole's, less 1, whichever is further from 0; NaN without women
     */
    private record Group(String whole, Set<String> members, List<String> leftOut, double gap, String hash) {
        boolean addsUp() {
            return Math.abs(gap) <= Wholes.LARGEST_GAP;
        }
    }

    /**
     * Nothing is read until it is needed.
     *
     * @param populations by code, cut at the origin; null for one that has no data
     * @param migrates whether the parts' shares of women go on changing as they lately have
     */
    public Parts(
            Hierarchy hierarchy,
            Function<String, @Nullable Population> populations,
            int origin,
            @Nullable Range ages,
            boolean migrates,
            Memo memo) {
        this.hierarchy = hierarchy;
        this.populations = populations;
        this.origin = origin;
        this.ages = ages;
        this.migrates = migrates;
        this.memo = memo;
    }

    /**
     * The whole whose finished forecast a part needs: the largest to which it adds up, or else the nearest, which steers
     * it. That can be a part itself. Empty for a population that is fitted by itself.
     */
    public Optional<String> base(String code) {
        return chain(code).stream().findFirst().map(Group::whole);
    }

    /** The hash of all that {@link #fit} depends on. */
    public String inputs(String code) {
        Digest digest = new Digest().add(code);
        chain(code).forEach(group -> digest.add(group.hash()));
        return digest.hex();
    }

    /** For a population that has a {@link #base}. {@link PartRates#of} takes the parameters. */
    public Estimate fit(String code) {
        List<Group> chain = chain(code);
        if (chain.isEmpty()) {
            throw new IllegalArgumentException(code + " is part of no whole in " + origin);
        }
        List<Parameters> levels = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (int i = 0; i < chain.size(); i++) {
            Group group = chain.get(i);
            levels.add(Siblings.level(
                    learn(group), i + 1 < chain.size() ? chain.get(i + 1).whole() : code));
            if (group.addsUp() && !group.leftOut().isEmpty()) {
                notes.add("These parts of " + group.whole() + " lack a rate at one of its ages in " + origin
                        + ", and their share goes to the others: " + Wholes.some(group.leftOut()) + ".");
            }
            if (group.addsUp() && Math.abs(group.gap()) > Wholes.LEAST_GAP) {
                notes.add("The parts of " + group.whole() + " differ from it by " + Wholes.percent(group.gap()) + " in "
                        + origin + ". Their forecasts close that gap.");
            }
        }
        Group nearest = chain.get(chain.size() - 1);
        notes.add(0, describe(nearest, chain.get(0).whole()));
        return new Estimate(PartRates.stored(levels, nearest.addsUp()), notes, null);
    }

    /** Why a part of a whole has no {@link #base}, as a sentence for its notes. */
    public Optional<String> whyAlone(String code) {
        return hierarchy
                .parent(code)
                .filter(parent -> chain(code).isEmpty())
                .map(parent -> "Forecast by itself, not as a part of " + parent + ", which "
                        + (group(parent).isEmpty() ? "lacks rates in " + origin : "has other ages") + ".");
    }

    private String describe(Group nearest, String base) {
        if (nearest.addsUp()) {
            return "Forecast as one of the " + nearest.members().size() + " parts of " + nearest.whole()
                    + ": on every path their births and women add up to the whole's. Its share of " + base + "'s women "
                    + (migrates ? "goes on changing as it lately has." : "stays as it is in each cohort.");
        }
        return "Forecast relative to " + base + ", whose paths it follows. The parts do not add up to the whole, since "
                + (Double.isNaN(nearest.gap())
                        ? "rates cannot be summed without women."
                        : "they differ from it by " + Wholes.percent(nearest.gap()) + " in " + origin + ".");
    }

    /** The groups from the base down to the one that holds the part. */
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

    /** Empty if the whole lacks rates in the origin year. */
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
                whole.code(), codes, leftOut, Math.abs(births) > Math.abs(women) ? births : women, digest.hex());
    }

    private Parameters learn(Group group) {
        return memo.get(new Digest().add(group.hash()), () -> {
            RecentYears whole = Objects.requireNonNull(observe(group.whole()));
            return group.addsUp()
                    ? Siblings.addingUp(whole, members(whole), migrates)
                    : Siblings.steered(whole, members(whole));
        });
    }

    private List<RecentYears> members(RecentYears whole) {
        return below(whole.code()).filter(whole::canHold).toList();
    }

    /** The parts of a whole. One that lacks rates is replaced by its own parts. */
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
