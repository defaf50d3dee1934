package org.fertcast.ingest.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.example.ExampleOffice;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Source;
import org.fertcast.demography.table.CsvOutput;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.memory.SizeLimit;
import org.fertcast.testing.Schemas;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Updates the tutorial's simulated office, whose tables by age are at first cut a year short. */
class GateTest {
    private static final String MONTHS = "population,year,month,births\n";

    private final IngestStore store = new IngestStore(Schemas.fresh("db/ingest"));
    private final MeterRegistry meters = new SimpleMeterRegistry();
    private final AcceptRelease accept = new AcceptRelease(store, new SizeLimit(Optional::empty), meters);
    private final Undo undo = new Undo(store);
    private final ConfirmRelease confirm = new ConfirmRelease(store, accept, undo);
    private final ReleaseViews views = new ReleaseViews(store);

    @TempDir
    Path folder;

    private String first = "";

    @BeforeEach
    void importTheOffice() throws IOException {
        new HeldGauge(store, meters);
        List<Source> files = new ArrayList<>(tables(year -> year < 2023, text -> text));
        files.add(file("monthly.csv", example("monthly.csv")));
        first = accept.accept(new Upload("office", Readers.read(files, ReadOptions.NONE), "SIM_NATION", null, Map.of()))
                .id();
        assertThat(views.get(first, List.of()).upload().warnings()).noneMatch(text -> text.contains("expected"));
    }

    @Test
    void aYearAloneIsHeldUntilYearsAreMergedWhichTheDatasetRemembers() throws IOException {
        List<Source> year = tables(one -> one == 2023, text -> text);
        ReleaseView held = offer(year);
        assertHeld(held, "years-lost", "would lose its rates of 2000-2022");
        assertThat(offer(year).held()).isTrue();

        String merged =
                confirm.makeCurrent(held.id(), MergeRule.YEARS, Territory.NONE).id();
        Release whole = Readers.read(tables(one -> true, text -> text), ReadOptions.NONE)
                .release();
        assertThat(current().get("SIM_NORTH").hash())
                .isEqualTo(whole.get("SIM_NORTH").hash());
        assertThat(current().get("SIM_NATION").rates().years()).hasToString("2000-2023");
        assertWaiting(0);

        assertThat(offer(tables(one -> one == 2023, text -> text.replace(",2023", ",2024")))
                        .current())
                .isTrue();
        assertThat(current().get("SIM_NATION").rates().years()).hasToString("2000-2024");

        undo.makeCurrent(first);
        assertThat(new DatasetViews(store).list().get(0).merge()).isEqualTo("populations");
        undo.makeCurrent(merged);
        assertThat(new DatasetViews(store).list().get(0).merge()).isEqualTo("years");
    }

    @Test
    void theApiReplacesAsBeforeButWarns() throws IOException {
        Upload upload = Upload.of("office", Readers.read(tables(year -> year == 2023, text -> text), ReadOptions.NONE));
        assertThat(accept.rehearse(upload).review().doubts()).isNotEmpty();

        ReleaseView release = views.get(accept.accept(upload).id(), List.of());

        assertThat(release.current()).isTrue();
        assertThat(release.upload().warnings().get(0)).contains("would lose its rates of 2000-2022");
    }

    @Test
    void aRenamedPlaceIsAskedAboutAndThenCountedOnce() throws IOException {
        double births = current().get("SIM_NATION").schedule(2022).totalBirths();
        ReleaseView held = offer(tables(year -> true, text -> text.replace("SIM_NORTH", "SIM_NORTHLAND")));
        assertHeld(held, "renamed", "Are SIM_NORTH and SIM_NORTHLAND one place?");

        confirm.makeCurrent(held.id(), null, new Territory(Map.of("SIM_NORTH", "SIM_NORTHLAND"), Map.of()));

        assertThat(current().supplements().hierarchy().parts("SIM_NATION"))
                .hasSize(8)
                .contains("SIM_NORTHLAND");
        assertThat(current().get("SIM_NATION").schedule(2022).totalBirths()).isEqualTo(births);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SIM_NATION,2025,9,2880 | unexpected    | 2,880 births in September 2025, where
            SIM_NATION,2052,9,288  | future        | September 2052, which has not ended
            SIM_NATON,2025,9,288   | unknown-place | Is it SIM_NATION?
            SIM_NATION,2025,8,30   | revised       | where the dataset has
            """)
    void aBadMonthIsHeldUntilItIsWithdrawn(String row, String kind, String reason) throws IOException {
        ReleaseView held = month(row);
        assertHeld(held, kind, reason);

        undo.withdraw(held.id());
        assertThat(month(row).current()).isFalse();
        assertWaiting(0);
    }

    @Test
    void aCorrectedMonthEndsTheWaitAndIsNamedInTheList() throws IOException {
        month("SIM_NATION,2025,9,2880");
        month("SIM_NATION,2025,9,288");

        ReleaseView listed = views.list("office", true).get(0);
        assertThat(listed.current()).isTrue();
        assertThat(listed.upload().summary()).containsExactly("September 2025 added: 288 births (SIM_NATION)");
        assertThat(listed.upload().files()).containsExactly("month.csv");
        assertWaiting(0);
    }

    @Test
    void aLastingShockNeedsOneConfirmation() throws IOException {
        ReleaseView september = month("SIM_NATION,2025,9,150");
        assertThat(month("SIM_NATION,2025,10,155").held()).isTrue();
        assertWaiting(2);

        confirm.makeCurrent(september.id(), null, Territory.NONE);

        assertWaiting(0);
        assertThat(month("SIM_NATION,2025,11,140").current()).isTrue();
        assertThat(month("SIM_NATION,2025,12,290").current()).isTrue();
        assertThat(current().supplements().totalsOf("SIM_NATION").monthlyBirths(2025))
                .endsWith(150, 155, 140, 290);

        undo.makeCurrent(first);
        assertThat(month("SIM_NATION,2025,9,151").held()).isTrue();
    }

    @Test
    void confirmingKeepsWhatArrivedMeanwhile() throws IOException {
        ReleaseView held = month("SIM_NATION,2025,9,150");
        assertThat(month("SIM_NATION,2025,10,300").current()).isTrue();

        confirm.makeCurrent(held.id(), null, Territory.NONE);

        assertThat(current().supplements().totalsOf("SIM_NATION").monthlyBirths(2025))
                .endsWith(150, 300);
        assertWaiting(0);
    }

    @Test
    void aMendThatAnswersOneDoubtOfTwoIsHeldAgain() throws IOException {
        ReleaseView held = offer(tables(year -> year == 2023, text -> text.replace("SIM_NORTH", "SIM_NORTHLAND")));

        String renamed = confirm.makeCurrent(
                        held.id(), null, new Territory(Map.of("SIM_NORTH", "SIM_NORTHLAND"), Map.of()))
                .id();
        assertHeld(views.get(renamed, List.of()), "years-lost", "would lose its rates of 2000-2022");

        confirm.makeCurrent(renamed, MergeRule.YEARS, Territory.NONE);
        assertThat(current().supplements().hierarchy().parts("SIM_NATION")).hasSize(8);
        assertThat(current().get("SIM_NATION").rates().years()).hasToString("2000-2023");
        assertWaiting(0);
    }

    @Test
    void aRuleThatChangesNothingConfirmsTheReleaseAsItIs() throws IOException {
        String id = month("SIM_NATION,2025,9,150").id();

        assertThat(confirm.makeCurrent(id, MergeRule.YEARS, Territory.NONE).id())
                .isEqualTo(id);
        assertThat(views.get(id, List.of()).current()).isTrue();
    }

    @Test
    void aConfirmationThatAWithdrawalOvertakesChangesNothing() throws IOException {
        String id = month("SIM_NATION,2025,9,150").id();
        Upload upload = store.database()
                .call(transaction -> HeldReleases.upload(transaction, id))
                .orElseThrow();
        undo.withdraw(id);
        String october = month("SIM_NATION,2025,10,300").id();

        assertThatThrownBy(() -> accept.confirm(id, upload.confirmed(null, Territory.NONE)))
                .hasMessageContaining("waits no longer");
        assertThat(views.get(october, List.of()).current()).isTrue();
        assertThat(confirm.makeCurrent(id, null, Territory.NONE).notices().get(0))
                .contains("150 births in September 2025");
    }

    @Test
    void anOldFileThatASourceReadsAgainDoesNotUndoACorrection() throws IOException {
        List<Source> old = tables(year -> true, text -> text);
        assertThat(offer(old).current()).isTrue();
        List<Source> corrected =
                tables(year -> year == 2000, text -> text.replace("NORTH,2000,4,1,", "NORTH,2000,5,1,"));
        String correction = accept.accept(Upload.of("office", Readers.read(corrected, ReadOptions.NONE))
                        .with(new UpdateRules(MergeRule.YEARS, false)))
                .id();

        assertThat(offer(old).id()).isNotEqualTo(correction);
        assertThat(views.get(correction, List.of()).current()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"SIM_NATON,2025,9,288", "SIM_NATION,2052,9,288"})
    void aMistypedCodeOrYearWaitsUntilItsValueArrivesRight(String row) throws IOException {
        month(row);
        month("SIM_NATION,2025,10,288");
        assertWaiting(1);

        assertThat(month("SIM_NATION,2025,9,288").current()).isTrue();
        assertWaiting(0);
    }

    @Test
    void birthsAreRefusedAsFutureWomen() throws IOException {
        Map<String, Surface> births = Readers.allWomen(List.of(file("births.csv", example("births.csv"))));

        assertThatThrownBy(() -> accept.accept(new Upload("office", null, null, null, births)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("are its births");
        assertThat(views.list("office", true)).hasSize(1);
    }

    private void assertHeld(ReleaseView release, String kind, String reason) {
        assertThat(release.held()).isTrue();
        assertThat(release.doubts().get(0).kind()).isEqualTo(kind);
        assertThat(release.doubts().get(0).text()).contains(reason);
        assertThat(store.catalog().resolve(null, release.id()).held()).isNotEmpty();
        assertThat(store.catalog().resolve("office", null).id()).isEqualTo(first);
        assertWaiting(1);
    }

    /** Checks the gauge of held releases. It shows its old value while the database is slow, so it is read again. */
    private void assertWaiting(double expected) {
        Gauge held = meters.get("fertcast.releases.held").gauge();
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
        double shown = held.value();
        while (shown != expected && System.nanoTime() - deadline < 0) {
            shown = held.value();
        }
        assertThat(shown).isEqualTo(expected);
    }

    private Release current() {
        return store.catalog().load(store.catalog().resolve("office", null));
    }

    private ReleaseView month(String row) throws IOException {
        return offer(List.of(file("month.csv", MONTHS + row + "\n")));
    }

    /** Offers files as a source does. */
    private ReleaseView offer(List<Source> files) {
        Upload upload = Upload.of("office", Readers.read(files, ReadOptions.NONE))
                .with(new UpdateRules(
                        null,
                        true,
                        new UpdateRules.Sender(
                                "folder", files.stream().map(Source::name).toList())));
        return views.get(accept.accept(upload).id(), List.of());
    }

    private List<Source> tables(IntPredicate years, UnaryOperator<String> edit) throws IOException {
        List<Source> files = new ArrayList<>();
        for (String name : List.of("births.csv", "women.csv")) {
            files.add(file(
                    name,
                    example(name)
                            .lines()
                            .filter(line ->
                                    line.startsWith("region") || years.test(Integer.parseInt(line.split(",", -1)[1])))
                            .map(edit)
                            .collect(Collectors.joining("\n", "", "\n"))));
        }
        return files;
    }

    private static String example(String name) throws IOException {
        StringWriter text = new StringWriter();
        CsvOutput.write(Objects.requireNonNull(ExampleOffice.tables().get(name)), text);
        return text.toString();
    }

    private Source file(String name, String text) throws IOException {
        return new Source(name, Files.writeString(Files.createTempFile(folder, "table", ".csv"), text));
    }
}
