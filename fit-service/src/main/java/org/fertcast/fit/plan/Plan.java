package org.fertcast.fit.plan;

/**
 * The latest revision of a release's plan.
 *
 * @param sequence the release's
 * @param hash of the settings and versions that it was made under; if set aside, of what must change for another try
 * @param repeat whether it is to be published again
 * @param projections the version and name of each that it holds, one to a line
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
}
