package org.fertcast.evaluation.score;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.util.Objects;
import org.fertcast.demography.score.ScoreCard;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.events.Packed;
import org.jspecify.annotations.Nullable;

/** A forecast's errors against the observations with one hash, or why they could not be worked out. */
@Entity
@Table(name = "score", schema = "evaluation")
@IdClass(ScoreRow.Key.class)
public class ScoreRow {
    /** The forecast and the observations. */
    public record Key(String job, String observed) {}

    @Id
    String job;

    @Id
    String observed;

    byte @Nullable [] data;

    @Nullable
    String error;

    ScoreCard card(RunJob of) {
        return ScoreCard.of(
                of.population(), of.subject(), of.origin(), new Packed(Objects.requireNonNull(data)).unpack());
    }
}
