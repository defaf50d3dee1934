package org.fertcast.evaluation.store;

import static org.fertcast.evaluation.store.Await.await;

import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fertcast.demography.core.Parameters;

/** Loads, unpacks and saves precomputed values on the caller's thread, which it blocks. */
@Singleton
public final class StoredSummaries {
    private static final int PAGE = 1024;

    private final SummaryRepository summaries;

    StoredSummaries(SummaryRepository summaries) {
        this.summaries = summaries;
    }

    public Optional<Parameters> find(String key, String name) {
        return await(summaries.find(key, name)).map(SummaryRow::content);
    }

    /**
     * Returns the precomputed values of the kind {@code name}, such as a forecast's TFR by year, for each key (the id
     * or hash of the data that they were computed from). Keys that have none are left out.
     */
    public Map<String, Parameters> find(List<String> keys, String name) {
        Map<String, Parameters> found = new HashMap<>();
        for (int from = 0; from < keys.size(); from += PAGE) {
            await(summaries.find(keys.subList(from, Math.min(keys.size(), from + PAGE)), name))
                    .forEach(row -> found.put(row.key(), row.content()));
        }
        return found;
    }

    public void save(List<SummaryRepository.Summary> made) {
        await(summaries.save(made));
    }

    /** Records the keys of the backtest summaries that a release uses, as {@link SummaryRepository#use} does. */
    public void use(String release, Collection<String> keys) {
        await(summaries.use(release, keys));
    }
}
