package org.fertcast.fit.work;

import org.fertcast.events.JobRequested;

/** Hears of a release that no job can be done for. */
public interface BlockedReleaseListener {
    /** The release, or the one that it borrows from, has been deleted. */
    void dataAreGone(JobRequested job);

    /** Working on it ends the process. */
    void setAside(JobRequested job, String reason);
}
