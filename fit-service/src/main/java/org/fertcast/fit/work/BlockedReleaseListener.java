package org.fertcast.fit.work;

import org.fertcast.events.JobRequested;

/** Is notified when a job cannot run because of a problem with its release. */
public interface BlockedReleaseListener {
    /** Called when the job's release, or the release that it borrows populations from, has been deleted. */
    void dataAreGone(JobRequested job);

    /** Called when the job's release must be set aside, because it is too large or keeps crashing the process. */
    void setAside(JobRequested job, String reason);
}
