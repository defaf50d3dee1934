package org.fertcast.ingest.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fertcast.demography.data.Total;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Source;
import org.fertcast.events.ReleasePublished;
import org.fertcast.ingest.IngestStore;
import org.fertcast.ingest.release.AcceptRelease;
import org.fertcast.ingest.release.Upload;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.memory.SizeLimit;
import org.fertcast.testing.Schemas;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Imports simulated files from a watched folder. */
class ImporterTest {
    private static final String UP_TO_2014 = """
            {"headerRows": [1], "content": "rates", "unit": 1, "population": "Town", "lastYear": 2014, "columns": [
              {"column": 1, "role": "year"}, {"column": 2, "role": "age"}, {"column": 3, "role": "value"}]}""";

    private final IngestStore store = new IngestStore(Schemas.fresh("db/ingest"));
    private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
    private final AcceptRelease accept = new AcceptRelease(store, new SizeLimit(Optional::empty), meters);
    private final SourceStates states = new SourceStates(store, meters);
    private FolderWatch watch;
    private long writes;

    @TempDir
    Path folder;

    @BeforeEach
    void watchTheFolderOfADatasetThatRemembersALastYear() throws IOException {
        accept.accept(
                Upload.of("own", Readers.read(List.of(rates(2014)), new ReadOptions(Map.of("mapping", UP_TO_2014)))));
        Importer importer = new Importer(Optional.of("own"), Map.of("hold", "never"), accept, store);
        states.register(SourceStates.FOLDER, folder.toString(), "own");
        watch = new FolderWatch(
                folder, Duration.ZERO, importer::read, read -> importer.store(SourceStates.FOLDER, read), states);
        assertThat(check().failing()).isFalse();
    }

    @Test
    void aCheckFailsWhileARememberedLimitHidesAllThatIsNew() throws IOException {
        String before = current().id();
        Source longer = rates(2016);

        SourceStatus status = check();
        assertThat(status.failing()).isTrue();
        assertThat(status.lastError()).contains("Nothing new was found", "leaves out 2015-2016", "--last-year");
        assertThat(current().id()).isEqualTo(before);

        accept.accept(Upload.of(
                "own",
                Readers.read(List.of(longer), new ReadOptions(Map.of("mapping", UP_TO_2014.replace("2014", "2016"))))));
        assertThat(check().failing()).isFalse();
        assertThat(Catalog.entry(current(), "Town").lastYear()).isEqualTo(2016);
    }

    @Test
    void aFileGoesBackToItsEarlierValueAfterItChangedTogetherWithAnother() throws IOException {
        month("september.csv", 9, 288);
        check();
        month("september.csv", 9, 388);
        month("october.csv", 10, 290);
        check();
        month("september.csv", 9, 288);

        assertThat(check().failing()).isFalse();
        assertThat(store.catalog().totals(current(), "Town").totals())
                .map(Total::value)
                .containsExactly(288.0, 290.0);
    }

    private SourceStatus check() {
        watch.look();
        watch.lookAgain();
        watch.look();
        return states.statuses(List.of(SourceStates.FOLDER)).get(0);
    }

    private ReleasePublished current() {
        return store.catalog().resolve("own", null);
    }

    private Source rates(int lastYear) throws IOException {
        StringBuilder table = new StringBuilder("year,age,rate\n");
        for (int year = 2010; year <= lastYear; year++) {
            for (int age = 15; age < 50; age += 5) {
                table.append("%d,%d-%d,0.05\n".formatted(year, age, age + 4));
            }
        }
        return write("rates.csv", table.toString());
    }

    private void month(String name, int month, int births) throws IOException {
        write(name, "population,year,month,births\nTown,2015,%d,%d\n".formatted(month, births));
    }

    private Source write(String name, String text) throws IOException {
        Path file = Files.writeString(folder.resolve(name), text);
        Files.setLastModifiedTime(file, FileTime.fromMillis(1000 * ++writes));
        return new Source(name, file);
    }
}
