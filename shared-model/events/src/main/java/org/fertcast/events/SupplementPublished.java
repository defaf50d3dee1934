package org.fertcast.events;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.fertcast.demography.core.Digest;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.data.TotalSeries;

/**
 * Carries observed total births and TFRs, future numbers of women or a hierarchy of regions, identified by their hash.
 * Releases that hold the same values share one event.
 *
 * @param code the population's code; empty for the hierarchy, and {@code territory} for its changes
 * @param sequence the position of the release that brought the values, in the numbered order of changes to the stored
 *     data
 */
public record SupplementPublished(SupplementKind kind, String code, String hash, Packed data, long sequence)
        implements Event {
    /**
     * The code of the changes of territory. They travel as a kind of hierarchy, since older readers refuse a new kind.
     */
    private static final String TERRITORY = "territory";

    public SupplementPublished {
        Objects.requireNonNull(kind, "kind");
        Objects.requireNonNull(code, "code");
        Objects.requireNonNull(hash, "hash");
        Objects.requireNonNull(data, "data");
    }

    /**
     * Returns an event for each population's observed total births and TFRs, then for each population's future numbers
     * of women, and then for the hierarchy of regions and the changes of territory.
     */
    public static List<SupplementPublished> of(Supplements supplements, long sequence) {
        List<SupplementPublished> events = new ArrayList<>();
        supplements
                .totals()
                .forEach((code, totals) -> events.add(
                        of(SupplementKind.TOTALS, code, totals::addTo, SupplementCodec.encode(totals), sequence)));
        supplements
                .women()
                .forEach((code, women) -> events.add(
                        of(SupplementKind.WOMEN, code, women::addTo, SupplementCodec.encode(women), sequence)));
        Hierarchy hierarchy = supplements.hierarchy();
        if (!hierarchy.isEmpty()) {
            events.add(of(SupplementKind.HIERARCHY, "", hierarchy::addTo, SupplementCodec.encode(hierarchy), sequence));
        }
        Territory territory = supplements.territory();
        if (!territory.isEmpty()) {
            events.add(of(
                    SupplementKind.HIERARCHY, TERRITORY, territory::addTo, TerritoryCodec.encode(territory), sequence));
        }
        return events;
    }

    private static SupplementPublished of(
            SupplementKind kind, String code, UnaryOperator<Digest> values, Parameters data, long sequence) {
        return new SupplementPublished(
                kind,
                code,
                values.apply(new Digest().add(kind.name()).add(code)).hex(),
                Packed.of(data),
                sequence);
    }

    /**
     * Decodes the events, and joins their observed total births and TFRs, future numbers of women and hierarchy of
     * regions into one object for a release.
     */
    public static Supplements toSupplements(List<SupplementPublished> events) {
        Map<String, TotalSeries> totals = new TreeMap<>();
        Map<String, Surface> women = new TreeMap<>();
        Map<String, String> parents = new TreeMap<>();
        Map<String, String> mergers = new TreeMap<>();
        Territory territory = Territory.NONE;
        for (SupplementPublished event : events) {
            Parameters data = event.data().unpack();
            switch (event.kind()) {
                case TOTALS -> totals.put(event.code(), SupplementCodec.totals(data));
                case WOMEN -> women.put(event.code(), SupplementCodec.women(data));
                case HIERARCHY -> {
                    parents.putAll(data.texts());
                    mergers.putAll(TerritoryCodec.mergers(data));
                    territory = event.code().equals(TERRITORY) ? TerritoryCodec.territory(data) : territory;
                }
            }
        }
        return new Supplements(totals, women, new Hierarchy(parents, mergers), territory);
    }

    /** Returns the entry that stands for this event's data in a release's list of contents. */
    public ReleasePublished.Supplement entry() {
        return new ReleasePublished.Supplement(kind, code, hash);
    }

    @Override
    public String topic() {
        return Topics.OBSERVATIONS;
    }

    @Override
    public String key() {
        return code;
    }
}
