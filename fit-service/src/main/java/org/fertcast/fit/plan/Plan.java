package org.fertcast.fit.plan;

/**
 * The stored state of the latest revision of a data release's plan, which is the list of jobs to compute for it.
 *
 * @param sequence the release's sequence number, which orders uploads and deletions
 * @param hash the hash of the settings and algorithm versions that the plan was made with; for a release whose jobs
 *     were given up (set aside), the hash of everything whose change justifies a retry
 * @param repeat whether the plan must be published again
 * @param projections the version and name of each projection (a user's named targets) in the plan, one on each line
 */
record Plan(
        String release,
        long sequence,
        int revision,
        String hash,
        State state,
        boolean backtestsFreed,
        boolean repeat,
        String projections) {
    enum State {
        ACTIVE,
        WITHDRAWN,
        SET_ASIDE,
        DELETED
    }

    /** Returns the version of the pipeline that the plan was made for. Fertcast 1 and 2 did not store it, and get 0. */
    int pipelineVersion() {
        int slash = hash.indexOf('/');
        return slash < 0 ? 0 : Integer.parseInt(hash.substring(slash + 1));
    }
}
