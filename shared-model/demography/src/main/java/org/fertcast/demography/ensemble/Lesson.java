package org.fertcast.demography.ensemble;

import java.util.List;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;

/** What the pool teaches about one horizon: the regressions, and the size and coherence of their past errors. */
record Lesson(Regressions regressions, Spread spread, Coherence coherence, int trials) {
    static Lesson learn(List<Course> courses, Horizon horizon, Range years) {
        int origin = years.last();
        Regressions regressions = Regressions.learn(courses, horizon, years);
        List<Trial> trials = courses.stream()
                .flatMap(course -> new Replay(course, regressions).trials().stream())
                .filter(trial -> trial.targetYear() > origin - Trial.WINDOW)
                .toList();
        Spread spread = Spread.learn(trials, horizon, origin);
        return new Lesson(regressions, spread, Coherence.learn(trials, spread, horizon, origin), trials.size());
    }

    static Lesson read(Horizon horizon, Parameters stored) {
        return new Lesson(
                new Regressions(horizon, stored.part("regressions")),
                new Spread(stored.vector("spread")),
                new Coherence(stored.number("level"), stored.number("tilt")),
                stored.integer("trials"));
    }

    Parameters parameters() {
        return Parameters.builder()
                .part("regressions", regressions.parameters())
                .put("spread", spread.coefficients())
                .put("level", coherence.level())
                .put("tilt", coherence.tilt())
                .put("trials", trials)
                .build();
    }
}
