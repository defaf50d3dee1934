package org.fertcast.ingest.release;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.fertcast.demography.change.ReleaseChanges;
import org.fertcast.demography.data.Release;
import org.fertcast.events.EventJson;
import org.fertcast.events.ReleasePublished;
import org.fertcast.ingest.IngestStore;
import org.fertcast.support.catalog.Catalog;
import org.jspecify.annotations.Nullable;

/** Reads releases for the API. */
@Singleton
public final class ReleaseViews {
    private final IngestStore store;

    ReleaseViews(IngestStore store) {
        this.store = store;
    }

    /** Newest first. */
    public List<ReleaseView> list(@Nullable String dataset) {
        Set<String> current = currentIds();
        return store.catalog().releases().stream()
                .filter(release -> dataset == null || release.dataset().equals(dataset))
                .map(release -> view(release, current))
                .toList();
    }

    public ReleaseView get(String id) {
        return view(store.catalog().resolve(null, id), currentIds());
    }

    private Set<String> currentIds() {
        return store.catalog().currentReleases().stream()
                .map(ReleasePublished::id)
                .collect(Collectors.toSet());
    }

    private ReleaseView view(ReleasePublished release, Set<String> current) {
        UploadReport upload = store.database()
                .call(transaction -> transaction.first(
                        "select report from upload where release = ? order by received_at limit 1",
                        row -> EventJson.parse(row.getString(1), UploadReport.class),
                        release.id()))
                .orElseThrow();
        return new ReleaseView(
                release.id(),
                release.dataset(),
                current.contains(release.id()),
                release.previous(),
                release.receivedAt(),
                release.lastModified().orElse(null),
                release.simulated(),
                release.citation(),
                release.populations(),
                upload,
                changes(release));
    }

    /** Worked out when first asked for, which is in the answer to the upload, and kept. */
    private ReleaseChanges changes(ReleasePublished release) {
        Catalog catalog = store.catalog();
        return store.database()
                .call(transaction -> transaction.first(
                        "select changes from release_change where release = ?",
                        row -> EventJson.parse(row.getString(1), ReleaseChanges.class),
                        release.id()))
                .orElseGet(() -> {
                    Release before = release.previous() == null
                            ? Release.EMPTY
                            : catalog.load(catalog.resolve(null, release.previous()));
                    ReleaseChanges changes = ReleaseChanges.of(before, catalog.load(release));
                    store.database()
                            .run(transaction -> transaction.update(
                                    "insert into release_change (release, changes) values (?, ?) on conflict do nothing",
                                    release.id(),
                                    EventJson.text(changes)));
                    return changes;
                });
    }
}
