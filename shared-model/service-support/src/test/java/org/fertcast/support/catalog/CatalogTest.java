package org.fertcast.support.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.data.TotalSeries;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.events.DatasetDeleted;
import org.fertcast.events.Event;
import org.fertcast.events.ObservationsPublished;
import org.fertcast.events.ObservationsRemoved;
import org.fertcast.events.OutsideForecastPublished;
import org.fertcast.events.ProjectionSaved;
import org.fertcast.events.ReleasePublished;
import org.fertcast.events.ReleaseWithdrawn;
import org.fertcast.events.SupplementPublished;
import org.fertcast.support.db.Batches;
import org.fertcast.support.db.Database;
import org.fertcast.testing.Schemas;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class CatalogTest {
    private static final List<Population> PLACES =
            SimulatedData.release(3, 12, 5).populations();
    private static final Supplements TOTALS = Supplements.NONE.withTotals(
            Map.of("X", new TotalSeries(List.of(new Total(2020, 1, Total.Kind.BIRTHS, 90)))));

    private static final List<String> TABLES = List.of(
            "release_population",
            "release_supplement",
            "awaited",
            "release",
            "observation",
            "saved_projection",
            "outside_forecast",
            "withdrawal",
            "deleted_dataset",
            "deleted_release",
            "removed_observation");

    private static ReleasePublished manifest(
            String id, String dataset, long sequence, Supplements supplements, int... places) {
        return new ReleasePublished(
                id,
                dataset,
                sequence,
                null,
                Instant.ofEpochSecond(sequence),
                true,
                "",
                Arrays.stream(places)
                        .mapToObj(PLACES::get)
                        .map(one -> new ReleasePublished.Entry(
                                one.code(), one.name(), one.hash(), 1950, one.lastYear(), null))
                        .toList(),
                sequence,
                SupplementPublished.of(supplements, sequence).stream()
                        .map(SupplementPublished::entry)
                        .toList());
    }

    private static ObservationsPublished values(int place, long sequence) {
        return ObservationsPublished.of(PLACES.get(place)).at(sequence);
    }

    /**
     * Returns a sequence of events in which one dataset is deleted and its first release is then uploaded again. A
     * second dataset shares values with the first, and has its newest release withdrawn.
     */
    private static List<Event> story() {
        SupplementPublished totals = SupplementPublished.of(TOTALS, 3).get(0);
        return List.of(
                values(0, 1),
                values(1, 1),
                manifest("a1", "a", 1, Supplements.NONE, 0, 1),
                manifest("b1", "b", 2, Supplements.NONE, 1),
                totals,
                manifest("a2", "a", 3, TOTALS, 0, 1),
                new ProjectionSaved("a", 3, "old", 1, "X", Instant.EPOCH, "", "{}"),
                new OutsideForecastPublished("a", 4, "office", "X", "2000", List.of()),
                new ReleaseWithdrawn("a1", "a", 5),
                new DatasetDeleted("a", 6, List.of("a1", "a2")),
                new ObservationsRemoved("a", 6, List.of(PLACES.get(0).hash(), totals.hash())),
                values(0, 7),
                manifest("a1", "a", 7, Supplements.NONE, 0, 1),
                new ProjectionSaved("a", 7, "new", 1, "X", Instant.EPOCH, "", "{}"),
                values(2, 8),
                manifest("b2", "b", 8, Supplements.NONE, 1, 2),
                new ReleaseWithdrawn("b1", "b", 9),
                manifest("b1", "b", 2, Supplements.NONE, 1).withRank(10),
                manifest("b2", "b", 8, Supplements.NONE, 1, 2).withRank(11),
                new ReleaseWithdrawn("b2", "b", 12));
    }

    private static List<String> rows(Database database) {
        return TABLES.stream()
                .flatMap(
                        table -> database
                                .call(transaction ->
                                        transaction.texts("select t::text from " + table + " t order by 1"))
                                .stream())
                .toList();
    }

    @Tag("slow")
    @Test
    void anyOrderAndAnyRepeatsEndInTheSameTables() {
        Database inOrder = new Database(Schemas.fresh());
        Catalog catalog = new Catalog(inOrder);
        story().forEach(catalog::save);

        assertThat(catalog.currentReleases()).map(ReleasePublished::id).containsExactly("b1", "a1");
        assertThat(catalog.withdrawn()).containsExactly("b2");
        assertThat(catalog.find("a2")).isEmpty();
        assertThat(catalog.isDeleted("a1", 1)).isTrue();
        assertThat(catalog.isDeleted("a1", 7)).isFalse();
        assertThat(catalog.projections("a")).map(ProjectionSaved::name).containsExactly("new");
        assertThat(catalog.outsideForecasts("a")).isEmpty();

        Database replayed = new Database(Schemas.fresh());
        for (int seed = 0; seed < 25; seed++) {
            replayed.run(transaction -> TABLES.forEach(table -> transaction.update("delete from " + table)));
            Random random = new Random(seed);
            List<Event> events = new ArrayList<>(story());
            story().stream().filter(event -> random.nextInt(3) == 0).forEach(events::add);
            Collections.shuffle(events, random);
            Batches.of(events, 1 + seed % 5).forEach(new Catalog(replayed)::saveAll);

            assertThat(rows(replayed)).as("order %d", seed).isEqualTo(rows(inOrder));
        }
    }

    @Test
    void aReleaseAppearsWithTheLastOfItsValues() {
        Catalog catalog = new Catalog(new Database(Schemas.fresh()));
        ReleasePublished manifest = manifest("r", "a", 1, TOTALS, 0, 1);
        catalog.save(manifest);

        assertThat(catalog.saveAll(List.of(values(0, 1), values(1, 1)))).isFalse();
        assertThat(catalog.releases()).isEmpty();
        assertThat(catalog.saveAll(SupplementPublished.of(TOTALS, 1))).isTrue();
        assertThat(catalog.load(catalog.resolve(null, null))).isEqualTo(new Release(PLACES.subList(0, 2), TOTALS));
        assertThat(catalog.totals(manifest, "X")).isEqualTo(TOTALS.totalsOf("X"));
    }
}
