package org.fertcast.ingest.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.ws.rs.NotFoundException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fertcast.demography.data.Release;
import org.fertcast.events.Event;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.testing.Schemas;
import org.junit.jupiter.api.Test;

class UndoTest extends IngestFixture {
    @Test
    void earlierValuesBecomeCurrentWhenTheyAreUploadedAgain() {
        String right = upload(RIGHT).id();
        upload(WRONG);

        AcceptRelease.Accepted again = upload(RIGHT);
        assertThat(again.fresh()).isTrue();
        assertThat(again.notices()).contains("These values were uploaded before, and now replace later ones.");
        assertThat(current().id()).isEqualTo(right);
        assertThat(upload(RIGHT)).isEqualTo(new AcceptRelease.Accepted(right, false, List.of()));
    }

    @Test
    void aWithdrawnReleaseStaysOutUntilItIsMadeCurrent() {
        String right = upload(RIGHT).id();
        String wrong = upload(WRONG).id();

        undo.withdraw(wrong);
        undo.withdraw(wrong);
        assertThat(upload(WRONG).notices()).singleElement().asString().contains("was withdrawn");
        assertThat(current().id()).isEqualTo(right);
        assertThat(new ReleaseViews(store).get(wrong, List.of()).withdrawn()).isTrue();

        undo.makeCurrent(wrong);
        assertThat(current().id()).isEqualTo(wrong);
        assertThat(new DatasetViews(store).history("own"))
                .map(DatasetViews.HistoryLine::action)
                .containsExactly("made-current", "withdrawn", "uploaded", "uploaded");
    }

    @Test
    void whatWasLaidOverAMistakeCanBeLaidOverTheRightRelease() {
        upload(RIGHT);
        String wrong = upload(new Release(WRONG.populations().subList(0, 1))).id();
        Release other = new Release(WRONG.populations().subList(1, 2));
        String tainted = upload(other).id();

        assertThat(undo.withdraw(wrong)).anyMatch(notice -> notice.contains("live on") && notice.contains(tainted));
        undo.withdraw(tainted);

        assertThat(upload(other).fresh()).isTrue();
        assertThat(catalog.load(current(), FIRST))
                .isEqualTo(reading(RIGHT).release().get(FIRST));
    }

    @Test
    void aDeletedDatasetLeavesOnlySharedValuesAndCanStartAgain() {
        String first = upload(RIGHT).id();
        upload(WRONG);
        accept.accept(Upload.of("kept", reading(WRONG)));

        assertThat(undo.delete("own")).isEqualTo(2);
        assertThat(new DatasetViews(store).list())
                .map(DatasetViews.DatasetView::name)
                .containsExactly("kept");
        assertThat(store.database()
                        .<List<String>>call(transaction -> transaction.texts("select hash from observation")))
                .containsExactlyInAnyOrderElementsOf(
                        catalog.resolve("kept", null).hashes());
        assertThatThrownBy(() -> undo.delete("own")).isInstanceOf(NotFoundException.class);

        assertThat(upload(RIGHT)).isEqualTo(new AcceptRelease.Accepted(first, true, List.of()));
        Catalog downstream = new IngestStore(Schemas.fresh("db/ingest")).catalog();
        List<Event> backwards = new ArrayList<>(published());
        Collections.reverse(backwards);
        backwards.forEach(downstream::save);
        assertThat(downstream.releases()).hasSize(2).isEqualTo(catalog.releases());
    }
}
