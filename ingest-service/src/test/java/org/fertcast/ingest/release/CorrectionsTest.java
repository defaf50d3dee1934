package org.fertcast.ingest.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Territory;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.read.ReadOptions;
import org.fertcast.demography.read.Readers;
import org.fertcast.demography.read.Source;
import org.fertcast.demography.update.Doubt;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.memory.SizeLimit;
import org.junit.jupiter.api.Test;

/** Corrects and undoes uploads of a small simulated dataset, as a user and as a source. */
class CorrectionsTest extends IngestFixture {
    private static final String MAPPING = """
            {"headerRows": [1], "content": "rates", "unit": 1, %s "columns": [
              {"column": 1, "role": "year"}, {"column": 2, "role": "age"}, {"column": 3, "role": "value"}]}""";

    private final TakeOut takeOut = new TakeOut(store, new SizeLimit(Optional::empty));
    private final RememberedMappings mappings = new RememberedMappings(store);
    private final ReleaseViews views = new ReleaseViews(store);

    @Test
    void aMonthIsCorrectedToItsEarlierValue() {
        upload(RIGHT);
        month(9, 288);
        month(9, 388);

        assertThat(month(9, 288).notices())
                .anyMatch(notice -> notice.contains("September 1962") && notice.contains("288"));
        assertThat(months()).containsExactly(288);
    }

    @Test
    void aSourceCorrectsItselfButNeverUndoesAUsersCorrection() {
        upload(RIGHT);
        month(1, 290, 290, 290, 290, 290, 290);
        offer("portal", "", 9, 288);
        offer("portal", "", 9, 290);
        offer("portal", "", 9, 288);
        assertThat(months()).containsExactly(288);

        month(9, 289);
        assertThat(offer("portal", "", 9, 288).fresh()).isFalse();
        assertThat(offer("a portal that was set up since", "", 9, 288).fresh()).isFalse();
        assertThat(months()).containsExactly(289);
    }

    @Test
    void anOldFileUnderANewNameWaitsAndCanBeDiscardedWithoutHarm() {
        upload(RIGHT);
        month(1, 290, 290, 290, 290, 290, 290);
        String old = offer("folder", "a.csv", 9, 288).id();
        month(9, 289);

        ReleaseView copy = views.get(offer("folder", "archive/a.csv", 9, 288).id(), List.of());
        assertThat(copy.doubts()).map(DoubtView::kind).contains("repeated");
        assertThat(months()).containsExactly(289);

        undo.withdraw(copy.id());
        assertThat(views.get(old, List.of())).matches(view -> !view.held() && !view.withdrawn());
        assertThat(offer("folder", "archive/a.csv", 9, 288).fresh()).isFalse();
    }

    @Test
    void aSourceDoesNotBringAWithdrawnFileBack() {
        upload(RIGHT);
        month(1, 290, 290, 290, 290, 290, 290);
        undo.withdraw(offer("folder", "a.csv", 9, 288).id());
        month(8, 290);

        assertThat(offer("folder", "a.csv", 9, 288).fresh()).isFalse();
        assertThat(offer("folder", "b.csv", 9, 288).fresh()).isFalse();
        assertThat(views.get(offer("folder", "a.csv", 9, 288, 291).id(), List.of())
                        .doubts())
                .map(DoubtView::kind)
                .contains("withdrawn");
        assertThat(months()).containsExactly(290);

        offer("folder", "a.csv", 9, 287, 291);
        assertThat(months()).containsExactly(290, 287, 291);
    }

    @Test
    void theMappingOfAWithdrawnUploadGoesWithIt() {
        table(2014, "\"population\": \"England\",");
        String wrong = table(2015, "\"population\": \"Scotland\",").id();

        undo.withdraw(wrong);
        table(2016, null);

        assertThat(current().populations())
                .singleElement()
                .matches(entry -> entry.code().equals("England") && entry.lastYear() == 2016);
        undo.makeCurrent(wrong);
        assertThat(mappings.of("own")).singleElement().asString().contains("Scotland");
    }

    @Test
    void aForgottenMappingStaysForgottenAfterUndo() {
        table(2014, "\"population\": \"England\",");
        String second = table(2015, "\"population\": \"Scotland\",").id();

        assertThatThrownBy(() -> mappings.forget("own", "other.csv")).hasMessageContaining("no mapping for");
        assertThat(mappings.forget("own", "rates.csv")).hasSize(1);
        undo.withdraw(second);

        assertThat(mappings.of("own")).isEmpty();
    }

    @Test
    void aRememberedLastYearTellsOfTheYearsThatItHides() {
        table(2014, "\"population\": \"England\", \"lastYear\": 2014,");

        assertThat(accept.rehearse(tableUpload(2016, Map.of())).review().doubts())
                .map(Doubt::kind)
                .containsExactly(Doubt.Kind.YEARS_HIDDEN);
        assertThat(table(2016, null).notices()).anyMatch(notice -> notice.contains("leaves out 2015-2016"));

        accept.accept(tableUpload(2016, Map.of("last-year", "2016")));
        assertThat(Catalog.entry(current(), "England").lastYear()).isEqualTo(2016);
        assertThat(table(2016, null).notices()).isEmpty();
    }

    @Test
    void anOldReleaseIsTakenOutOfTheLaterOnes() {
        upload(RIGHT);
        String wrong = month(7, 2880, 290).id();
        String second = month(8, 290, 291).id();
        String third = month(10, 292).id();

        assertThat(takeOut.of(wrong).get(0)).contains(second, third);

        assertThat(months()).containsExactly(290, 291, 292);
        assertThat(catalog.withdrawn()).containsExactlyInAnyOrder(wrong, second, third);
        assertThat(views.get(wrong, List.of()).carried()).isFalse();
        undo.withdraw(current().id());
        assertThat(months()).containsExactly(290, 291);
    }

    @Test
    void aSourcesFileThatWasLaidAgainIsNotTakenForAWithdrawnOne() {
        upload(RIGHT);
        month(1, 290, 290, 290, 290, 290, 290);
        String wrong = month(7, 287).id();
        offer("portal", "", 8, 290);
        takeOut.of(wrong);
        offer("portal", "", 8, 291);

        offer("portal", "", 8, 290, 292);

        assertThat(months()).containsExactly(290, 292);
    }

    @Test
    void theReleasesOfAnEarlierVersionAreTakenOutByWhatTheyChanged() {
        upload(RIGHT);
        String wrong = upload(new Release(WRONG.populations().subList(0, 1))).id();
        month(9, 288);
        accept.accept(
                new Upload("own", reading(new Release(WRONG.populations().subList(1, 2))), "Nation", null, Map.of()));
        store.database().run(transaction -> transaction.update("delete from step"));

        assertThat(takeOut.of(wrong)).anyMatch(notice -> notice.contains("did not store"));

        Release now = catalog.load(current());
        assertThat(now.get(FIRST)).isEqualTo(reading(RIGHT).release().get(FIRST));
        String second = RIGHT.codes().get(1);
        assertThat(now.get(second)).isEqualTo(reading(WRONG).release().get(second));
        assertThat(now.supplements().hierarchy().parts("Nation")).containsExactly(second);
        assertThat(months()).containsExactly(288);
    }

    @Test
    void aReleaseThatALaterUploadNeedsIsNotTakenOut() {
        String first = upload(RIGHT).id();
        String second = month(9, 288).id();
        int events = published().size();

        assertThatThrownBy(() -> takeOut.of(first)).hasMessageContainingAll(second, "nothing has changed");
        assertThat(published()).hasSize(events);
    }

    @Test
    void aPopulationIsRemovedWithAllThatItHas() {
        String second = RIGHT.codes().get(1);
        accept.accept(new Upload("own", reading(RIGHT), "Nation", null, Map.of()));
        month(9, 288);
        accept.accept(new Upload("own", null, null, null, Map.of(), new Territory(Map.of(FIRST, "Newby"), Map.of())));
        String before = current().id();
        assertThatThrownBy(() -> remove(FIRST)).hasMessageContaining("Newby");

        ReleaseView removed = views.get(remove("Newby").id(), List.of());

        assertThat(removed.upload().summary()).containsExactly("Newby removed");
        assertThat(removed.upload().warnings().get(0)).contains("Newby is part of Nation");
        assertThat(catalog.load(current()))
                .isEqualTo(DerivedPopulations.addTo(new Release(
                        List.of(reading(RIGHT).release().get(second)),
                        Supplements.NONE.withHierarchy(Hierarchy.of("Nation", List.of(second))))));
        assertThatThrownBy(() -> remove(second)).hasMessageContaining("Delete the dataset");

        undo.withdraw(removed.id());
        assertThat(current().id()).isEqualTo(before);
        remove("Nation");
        assertThat(catalog.load(current()).codes()).containsExactlyInAnyOrder("Newby", second);
    }

    @Test
    void aWholeIsRenamedAndItsOldNameRemembered() {
        accept.accept(new Upload("own", reading(RIGHT), "Nation", null, Map.of()));

        accept.accept(
                new Upload("own", null, null, null, Map.of(), new Territory(Map.of("Nation", "Realm"), Map.of())));

        assertThat(catalog.load(current()).supplements().hierarchy().parts("Realm"))
                .isEqualTo(RIGHT.codes());
        remove("Realm");
        assertThat(catalog.load(current())).isEqualTo(reading(RIGHT).release());
    }

    private AcceptRelease.Accepted remove(String code) {
        return accept.accept(
                new Upload("own", null, null, null, Map.of(), Territory.NONE, UpdateRules.DEFAULT, Set.of(code)));
    }

    /** Uploads rates from 2010 on, with a mapping that has these settings; null for the remembered mapping. */
    private AcceptRelease.Accepted table(int lastYear, String settings) {
        return accept.accept(
                tableUpload(lastYear, settings == null ? Map.of() : Map.of("mapping", MAPPING.formatted(settings))));
    }

    private Upload tableUpload(int lastYear, Map<String, String> options) {
        StringBuilder table = new StringBuilder("year,age,rate\n");
        for (int year = 2010; year <= lastYear; year++) {
            for (int age = 15; age < 50; age += 5) {
                table.append("%d,%d-%d,0.05\n".formatted(year, age, age + 4));
            }
        }
        List<Source> files =
                List.of(new Source("rates.csv", file(table.toString()).path()));
        return Upload.of("own", Readers.read(files, new ReadOptions(options), mappings.of("own")));
    }

    private AcceptRelease.Accepted month(int first, int... births) {
        return accept.accept(monthUpload(first, births));
    }

    /** Offers months as a source that holds doubtful ones. */
    private AcceptRelease.Accepted offer(String source, String file, int first, int... births) {
        UpdateRules.Sender sender = new UpdateRules.Sender(source, file.isEmpty() ? List.of() : List.of(file));
        return accept.accept(monthUpload(first, births).with(new UpdateRules(null, true, sender)));
    }

    private Upload monthUpload(int first, int... births) {
        String rows = IntStream.range(0, births.length)
                .mapToObj(i -> FIRST + ",1962," + (first + i) + "," + births[i] + "\n")
                .collect(Collectors.joining("", "population,year,month,births\n", ""));
        return Upload.of("own", Readers.read(List.of(file(rows)), ReadOptions.NONE));
    }

    /** Returns the births of the months from July on. */
    private List<Integer> months() {
        return catalog.totals(current(), FIRST).totals().stream()
                .filter(total -> total.month() > 6)
                .map(total -> (int) total.value())
                .toList();
    }
}
