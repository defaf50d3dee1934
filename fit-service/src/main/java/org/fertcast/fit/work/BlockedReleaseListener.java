package org.fertcast.fit.work;

import org.fertcast.events.JobRequested;

/** Is notified when a job cannot run because its data release is deleted, too large or crashes the process. */
public interface BlockedReleaseListener {
    /**
     * Called when the job's data release, or the release whose extra populations its method learns from, has been
     * deleted.
     */
    void dataAreGone(JobRequested job);

    /**
     * Called when the job's data release must be set aside (not worked on until an operator acts), because it is too
     * large or keeps crashing the process.
     */
    void setAside(JobRequested job, String reason);
}
