package org.fertcast.evaluation.intake;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.fertcast.evaluation.run.MissingResults;
import org.fertcast.evaluation.store.EvaluationStore;
import org.fertcast.events.ResultsMissing;
import org.fertcast.events.Topics;
import org.fertcast.support.kafka.CatchUp;
import org.fertcast.support.kafka.Publisher;
import org.fertcast.support.kafka.Reconciler;
import org.fertcast.support.kafka.Unfinished;

/** Keeps the stored releases and results in agreement with Kafka, and asks for those that are missing from both. */
@Singleton
final class EvaluationRecovery implements Unfinished<List<ResultsMissing>> {
    private final MissingResults missing;
    private final Publisher publisher;

    EvaluationRecovery(MissingResults missing, Publisher publisher) {
        this.missing = missing;
        this.publisher = publisher;
    }

    void start(
            @Observes StartupEvent event,
            Reconciler reconciler,
            EvaluationStore store,
            StoreEvents events,
            Scorer scorer) {
        reconciler.catchUp(
                "evaluation",
                store.database(),
                List.of(
                        CatchUp.Feed.ofCatalog("fertcast.evaluation-catalog", events::ofCatalog),
                        new CatchUp.Feed(
                                List.of(Topics.RUNS, Topics.FITS, Topics.FORECASTS),
                                "fertcast.evaluation-results",
                                batch -> events.ofRuns(batch.stream()
                                        .filter(RecordEvent::isKept)
                                        .toList()))),
                scorer::lookAtAll);
        reconciler.sweep("evaluation-results", this);
    }

    @Override
    public List<String> topics() {
        return Stream.concat(Stream.of(Topics.RELEASES, Topics.OBSERVATIONS, Topics.RUNS), Topics.PARTITIONED.stream())
                .toList();
    }

    @Override
    public Optional<List<ResultsMissing>> find() {
        return Optional.of(missing.find()).filter(runs -> !runs.isEmpty());
    }

    @Override
    public void queueAgain(List<ResultsMissing> runs) throws ExecutionException, InterruptedException {
        for (ResultsMissing run : runs) {
            publisher.publish(run).toCompletableFuture().get();
        }
    }
}
