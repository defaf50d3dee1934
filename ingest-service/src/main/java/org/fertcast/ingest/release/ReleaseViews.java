package org.fertcast.ingest.release;

import jakarta.inject.Singleton;
import jakarta.ws.rs.NotFoundException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.fertcast.demography.change.ReleaseChanges;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.events.EventJson;
import org.fertcast.events.ReleasePublished;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.UnavailableException;
import org.fertcast.support.catalog.Manifests;
import org.fertcast.support.db.Transaction;
import org.fertcast.support.kafka.StoredOffsets;
import org.jspecify.annotations.Nullable;

/** Builds the API's descriptions of the stored releases (versions of a dataset). */
@Singleton
public final class ReleaseViews {
    private final IngestStore store;

    public ReleaseViews(IngestStore store) {
        this.store = store;
    }

    /** Lists the releases of one dataset or of all, newest first. A brief list omits the details by population. */
    public List<ReleaseView> list(@Nullable String dataset, boolean brief) {
        Standing standing = standing();
        return store.catalog().releases().stream()
                .filter(release -> dataset == null || release.dataset().equals(dataset))
                .map(release -> view(release, standing, brief, List.of()))
                .toList();
    }

    public ReleaseView get(String id, List<String> notices) {
        return view(store.catalog().resolve(null, id), standing(), false, notices);
    }

    /** Throws unless the release exists, in the dataset if one is named. After a failover it first waits for the catch-up. */
    public void requireKnown(@Nullable String dataset, String id) {
        evenAfterAFailover(() -> store.catalog().resolve(dataset, id));
    }

    /** Returns the answer to a change that has just been committed, and asks for the change again if it is gone. */
    public ReleaseView afterChange(String id, List<String> notices) {
        try {
            return evenAfterAFailover(() -> get(id, notices));
        } catch (NotFoundException e) {
            throw UnavailableException.because(
                    "The change was stored, but is gone: PostgreSQL has failed over, or the dataset was deleted at the same moment.",
                    e);
        }
    }

    private <T> T evenAfterAFailover(Supplier<T> lookUp) {
        try {
            return lookUp.get();
        } catch (NotFoundException perhapsStillInKafka) {
            store.database().run(StoredOffsets::awaitCaughtUp);
            return lookUp.get();
        }
    }

    /** Returns the report of the first upload that led to a release. */
    static UploadReport report(Transaction transaction, String id) {
        return transaction
                .first(
                        "select report from upload where release = ? order by received_at limit 1",
                        row -> EventJson.parse(row.getString(1), UploadReport.class),
                        id)
                .orElseThrow(() -> new NotFoundException("The release has just been deleted."));
    }

    /** The ids of the releases in each state. {@code carried} has those that a current release builds on. */
    private record Standing(
            Set<String> current, Set<String> withdrawn, Set<String> carried, Map<String, List<DoubtView>> held) {}

    private Standing standing() {
        return store.database().call(transaction -> {
            List<ReleasePublished> current = Manifests.current(transaction);
            return new Standing(
                    current.stream().map(ReleasePublished::id).collect(Collectors.toSet()),
                    Manifests.withdrawn(transaction),
                    current.stream()
                            .flatMap(one -> Lineage.of(transaction, one).stream()
                                    .map(Lineage.Step::release)
                                    .filter(id -> !id.equals(one.id())))
                            .collect(Collectors.toSet()),
                    HeldReleases.all(transaction).stream()
                            .collect(Collectors.toMap(HeldReleases.Waiting::id, HeldReleases.Waiting::doubts)));
        });
    }

    private ReleaseView view(ReleasePublished release, Standing standing, boolean brief, List<String> notices) {
        ReleaseChanges changes = changes(release);
        UploadReport upload = store.database().call(transaction -> report(transaction, release.id()));
        return new ReleaseView(
                release.id(),
                release.dataset(),
                standing.current().contains(release.id()),
                release.previous(),
                release.receivedAt(),
                release.lastModified().orElse(null),
                release.simulated(),
                release.citation(),
                brief ? List.of() : release.populations(),
                upload,
                brief
                        ? new ReleaseChanges(
                                List.of(),
                                changes.yearsAdded(),
                                changes.ratesAdded(),
                                changes.ratesRevised(),
                                changes.ratesRemoved(),
                                List.of())
                        : changes,
                standing.withdrawn().contains(release.id()),
                release.populations().size(),
                ReleaseView.SupplementsView.of(
                        brief ? Supplements.NONE : store.catalog().supplements(release)),
                notices,
                standing.held().containsKey(release.id()),
                standing.held().getOrDefault(release.id(), List.of()),
                standing.carried().contains(release.id()));
    }

    /**
     * Returns how a release differs from the previous release. The differences are computed on first use, which is for
     * the response to the upload, and then stored.
     */
    private ReleaseChanges changes(ReleasePublished release) {

        return store.database()
                .call(transaction -> transaction.first(
                        "select changes from release_change where release = ?",
                        row -> EventJson.parse(row.getString(1), ReleaseChanges.class),
                        release.id()))
                .orElseGet(() -> {
                    ReleaseChanges changes = compare(release);
                    store.database()
                            .run(transaction -> transaction.update(
                                    "insert into release_change (release, changes) select id, ? from release where id = ? on conflict do nothing",
                                    EventJson.text(changes),
                                    release.id()));
                    return changes;
                });
    }

    /** Compares a release with the previous release, loading only the populations whose hashes differ. */
    private ReleaseChanges compare(ReleasePublished release) {
        List<ReleasePublished.Entry> before = release.previous() == null
                ? List.of()
                : store.catalog().resolve(null, release.previous()).populations();
        return ReleaseChanges.of(loadOthers(before, release.populations()), loadOthers(release.populations(), before));
    }

    private Release loadOthers(List<ReleasePublished.Entry> entries, List<ReleasePublished.Entry> except) {
        Set<String> same = except.stream().map(ReleasePublished.Entry::hash).collect(Collectors.toSet());
        return new Release(store.catalog()
                .load(entries.stream()
                        .filter(entry -> !same.contains(entry.hash()))
                        .toList()));
    }
}
