package org.fertcast.evaluation.api;

import java.util.List;
import org.fertcast.demography.notice.JobNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.evaluation.run.RunJob;
import org.fertcast.events.ReleasePublished;
import org.fertcast.support.catalog.Catalog;
import org.fertcast.support.http.AnswerNotices;

/** Gathers the notes and warnings for an HTTP response that is built from a run's jobs. */
public final class AnswerWarnings extends AnswerNotices {
    /**
     * Adds the warnings that arose when the release's data files were read and that concern these populations, their
     * enclosing regions or their subregions.
     */
    void addOfData(Catalog catalog, ReleasePublished release, List<String> populations) {
        if (!release.warnings().isEmpty()) {
            addOfData(release.credit()
                    .about(populations, catalog.totalsAndRegions(release).hierarchy())
                    .warnings());
        }
    }

    /** Warns of each job that has no result. A table has no rows for such a job, and CSV cannot otherwise say so. */
    public void addMissing(List<RunJob> jobs) {
        for (RunJob job : jobs) {
            if (!job.hasResult()) {
                Notice why = job.reason() == null
                        ? JobNotice.FORECAST_PENDING.with()
                        : JobNotice.FORECAST_MISSING.with(job.reason());
                add(job.population(), job.subject(), List.of(why));
            }
        }
    }
}
