package org.fertcast.ingest.release;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.PopulationNames;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Reading;
import org.fertcast.demography.read.Source;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.events.Event;
import org.fertcast.events.EventJson;
import org.fertcast.events.ReleasePublished;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.memory.SizeLimit;
import org.fertcast.testing.Schemas;
import org.junit.jupiter.api.io.TempDir;

/** Sets up the ingest service's use cases on an empty schema. */
abstract class IngestFixture {
    static final Release RIGHT = renamed(SimulatedData.release(2, 12, 1));
    static final Release WRONG = renamed(SimulatedData.release(2, 12, 2));
    static final String FIRST = RIGHT.codes().get(0);

    final IngestStore store = new IngestStore(Schemas.fresh("db/ingest"));
    final Catalog catalog = store.catalog();
    final AcceptRelease accept =
            new AcceptRelease(store, new SizeLimit(() -> Optional.of(100L)), new SimpleMeterRegistry());
    final Undo undo = new Undo(store);

    @TempDir
    Path folder;

    /** Removes the prefix that marks population codes as simulated, so that plain tables of totals match the codes. */
    static Release renamed(Release release) {
        return new Release(release.populations().stream()
                .map(one -> Population.of(one.code().replace(PopulationNames.SIMULATED, ""), one.period()))
                .toList());
    }

    Source file(String text) {
        try {
            return Source.of(Files.writeString(Files.createTempFile(folder, "table", ".csv"), text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes the release as a statistical office's table of births and women, and reads that table. */
    Reading reading(Release release) {
        StringBuilder table = new StringBuilder("population,year,age,births,women\n");
        for (Population population : release.populations()) {
            Surface rates = population.rates();
            rates.years().stream()
                    .forEach(year -> IntStream.rangeClosed(15, 49)
                            .forEach(age -> table.append(population.code() + "," + year + "," + age + ","
                                    + Math.round(rates.atAge(year, age) * 50_000) + ",50000\n")));
        }
        return Readers.read(List.of(file(table.toString())), ReadOptions.NONE);
    }

    AcceptRelease.Accepted upload(Release release) {
        return accept.accept(Upload.of("own", reading(release)));
    }

    ReleasePublished current() {
        return catalog.resolve("own", null);
    }

    List<Event> published() {
        return store.database()
                .call(transaction -> transaction.list(
                        "select value from outbox order by id", row -> EventJson.decode(row.getBytes(1))));
    }
}
