package org.fertcast.evaluation.study;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.Table;
import org.fertcast.evaluation.store.Ending;
import org.fertcast.events.EventJson;

/** The outcome of one version of a study (a reproduction of a paper's tables) on one release of the data. */
@Entity
@Table(name = "study", schema = "evaluation")
@IdClass(StudyRow.Key.class)
@NamedQuery(name = "StudyRow.due", query = """
            select c.id from CatalogReleaseRow c
            where not exists (select 1 from StudyRow s where s.study = :study and s.version = :version and s.release = c.id)
              and exists (select 1 from RunRow r where r.release = c.id and r.setAside is null)
              and not exists (select 1 from JobStateRow j where j.release = c.id and j.kind = CURRENT
                              and j.subject = :method and not j.settled and j.state = PENDING)
            order by c.receivedAt desc""")
@NamedQuery(name = "StudyRow.insertIfAbsent", query = """
            insert into StudyRow (study, version, release, state, outcome) values (:study, :version, :release, :state, :outcome)
            on conflict do nothing""")
@NamedQuery(name = "StudyRow.deleteFailures", query = "delete from StudyRow where state = FAILED")
@NamedQuery(
        name = "StudyRow.deleteOfDeletedReleases",
        query = "delete from StudyRow s where not exists (select 1 from CatalogReleaseRow c where c.id = s.release)")
public class StudyRow {
    /** Identifies an outcome by the study's id and version, and the release. */
    public record Key(String study, int version, String release) {}

    @Id
    String study;

    @Id
    int version;

    @Id
    String release;

    @Enumerated(EnumType.STRING)
    Ending state;

    /** The study's cells and notes, or the reason why it has none, as JSON. */
    String outcome;

    StudyRepository.Outcome outcome() {
        return EventJson.parse(outcome, StudyRepository.Outcome.class);
    }
}
