package org.fertcast.evaluation.store;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.Table;
import java.util.Objects;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.score.ScoreCard;
import org.jspecify.annotations.Nullable;

/**
 * A database row that holds a forecast's errors against one version of the observations, or the reason why scoring
 * failed.
 */
@Entity
@Table(name = "score", schema = "evaluation")
@IdClass(ScoreRow.Key.class)
@NamedQuery(name = "ScoreRow.deleteFailedScores", query = "delete from ScoreRow where error is not null")
@NamedQuery(
        name = "ScoreRow.deleteFailedScoresOf",
        query = "delete from ScoreRow where job = any_of(:jobs) and error is not null")
public class ScoreRow {
    /** Identifies a score card by the id of the forecast's job and the hash of the observations. */
    public record Key(String job, String observed) {}

    @Id
    String job;

    @Id
    String observed;

    byte @Nullable [] data;

    @Nullable
    String error;

    public static ScoreRow of(Key key, ScoreCard card) {
        ScoreRow row = of(key);
        row.data = Compact.of(card.parameters());
        return row;
    }

    public static ScoreRow failed(Key key, String error) {
        ScoreRow row = of(key);
        row.error = error;
        return row;
    }

    public Key key() {
        return new Key(job, observed);
    }

    /** Returns the forecast's stored errors by horizon, from which a {@link ScoreCard} is rebuilt. */
    public Parameters parameters() {
        return Compact.read(Objects.requireNonNull(data));
    }

    private static ScoreRow of(Key key) {
        ScoreRow row = new ScoreRow();
        row.job = key.job();
        row.observed = key.observed();
        return row;
    }
}
