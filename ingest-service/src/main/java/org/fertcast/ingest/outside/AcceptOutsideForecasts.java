package org.fertcast.ingest.outside;

import jakarta.inject.Singleton;
import jakarta.ws.rs.NotFoundException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.read.Source;
import org.fertcast.events.OutsideForecastPublished;
import org.fertcast.events.ReleasePublished;
import org.fertcast.ingest.IngestStore;
import org.fertcast.ingest.release.Change;
import org.fertcast.support.catalog.Manifests;
import org.jspecify.annotations.Nullable;

/** Stores other forecasters' forecasts with a dataset, and queues the events that announce them. */
@Singleton
public final class AcceptOutsideForecasts {
    private static final int CODES_LISTED = 20;

    /**
     * Tells the user what an import of other forecasters' forecasts has stored.
     *
     * @param forecasts the number of forecasts stored, one for each source, population and year of issue
     */
    public record Receipt(String dataset, int forecasts, List<String> sources, List<String> notices) {}

    private final IngestStore store;

    public AcceptOutsideForecasts(IngestStore store) {
        this.store = store;
    }

    /**
     * Imports the forecasts in the files into the named dataset, or into the default dataset if the name is null. A
     * forecast replaces an earlier import with the same source, population and year of issue.
     */
    public Receipt accept(@Nullable String named, List<Source> files) {
        Map<OutsideTable.Key, SortedMap<Integer, OutsideForecastPublished.Value>> read = OutsideTable.read(files);
        String dataset = store.catalog().resolve(named, null).dataset();
        return store.database().call(transaction -> {
            Change change = new Change(transaction);
            Map<String, String> codes = codes(Manifests.current(transaction, dataset)
                    .orElseThrow(() -> new NotFoundException("There is no dataset '" + dataset + "'.")));
            List<OutsideForecastPublished> events = new ArrayList<>();
            Set<String> unknown = new TreeSet<>();
            read.forEach((key, values) -> Optional.ofNullable(codes.get(key.population()))
                    .ifPresentOrElse(
                            code -> events.add(new OutsideForecastPublished(
                                    dataset,
                                    change.sequence(),
                                    key.source(),
                                    code,
                                    key.issued(),
                                    List.copyOf(values.values()))),
                            () -> unknown.add(key.population())));
            String lacking = "The dataset '" + dataset + "' has no population "
                    + unknown.stream().limit(CODES_LISTED).collect(Collectors.joining(", "))
                    + (unknown.size() > CODES_LISTED ? " and " + (unknown.size() - CODES_LISTED) + " more" : "");
            if (events.isEmpty()) {
                throw new BadInputException(unknown.isEmpty() ? "The table holds no forecast." : lacking + ".");
            }
            if (events.stream()
                            .map(event -> List.of(event.source(), event.population(), event.issued()))
                            .distinct()
                            .count()
                    < events.size()) {
                throw new BadInputException(
                        "A forecast is given under both a population's code and its name. Use one of them.");
            }
            change.publish(events);
            change.log(dataset, "outside-forecasts", null);
            return new Receipt(
                    dataset,
                    events.size(),
                    events.stream()
                            .map(OutsideForecastPublished::source)
                            .distinct()
                            .sorted()
                            .toList(),
                    unknown.isEmpty() ? List.of() : List.of(lacking + ". Their forecasts were left out."));
        });
    }

    /** Returns a map that finds a population's code from the code itself, or from its name if that name is unique. */
    private static Map<String, String> codes(ReleasePublished release) {
        Map<String, String> codes = new HashMap<>();
        release.populations().stream()
                .collect(Collectors.groupingBy(ReleasePublished.Entry::name))
                .forEach((name, entries) -> {
                    if (entries.size() == 1) {
                        codes.put(name, entries.get(0).code());
                    }
                });
        release.populations().forEach(entry -> codes.put(entry.code(), entry.code()));
        return codes;
    }
}
