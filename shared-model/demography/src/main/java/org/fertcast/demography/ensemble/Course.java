package org.fertcast.demography.ensemble;

import java.util.List;

/** A population's track with the situation of each of its years. */
record Course(Track track, List<Situation> situations) {
    static Course of(Track track, Peers peers) {
        return new Course(track, Situation.along(track, peers));
    }

    Situation last() {
        return situations.get(situations.size() - 1);
    }

    /** The settled situations whose future at the horizon has been observed. */
    List<Situation> starts(Horizon horizon) {
        int end = situations.size() - horizon.years();
        return end < State.SETTLED ? List.of() : situations.subList(State.SETTLED - 1, end);
    }

    /** The roots observed at the horizon from one of the {@link #starts}. */
    double[] outcome(Situation start, Horizon horizon) {
        return track.in(start.state().year() + horizon.years()).roots();
    }
}
