package org.fertcast.demography.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.forecast.Estimate;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.Method;
import org.fertcast.demography.forecast.Pool;
import org.fertcast.demography.forecast.PredictiveDistribution;
import org.fertcast.demography.forecast.Training;
import org.jspecify.annotations.Nullable;

/**
 * The default method. It filters the noise out of each population's rates, learns from all populations how such states
 * went on, averages four forecasts by their record, and sizes its bands by replaying itself over the past. All of it is
 * on the square roots of the rates. docs/ensemble.md has the formulas.
 */
public final class Ensemble implements Method {
    private static final String PEERS = "peers";
    private static final String TEACHERS = "teachers";

    /** With fewer past forecasts than this at a horizon, the user is told that its bands are mostly assumed. */
    private static final int FEW_TRIALS = 10;

    @Override
    public String id() {
        return "ensemble";
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public String description() {
        return "Learns from all populations how rates move on, and sizes its bands by its own past errors.";
    }

    @Override
    public int yearsNeeded(Settings settings) {
        return 1;
    }

    @Override
    public boolean isPooled() {
        return true;
    }

    @Override
    public Parameters learn(Pool pool) {
        Range years = Teachers.years(pool.origin());
        List<Track> tracks = Teachers.of(pool);
        Peers peers = Peers.of(tracks, years);
        List<Course> courses =
                tracks.stream().map(track -> Course.of(track, peers)).toList();
        Parameters.Builder learnt =
                Parameters.builder().part(PEERS, peers.parameters()).put(TEACHERS, Teachers.describe(tracks));
        for (Horizon horizon : Horizon.ALL) {
            learnt.part(horizon.key(), Lesson.learn(courses, horizon, years).parameters());
        }
        return learnt.build();
    }

    @Override
    public Estimate fit(Training training) {
        Parameters learnt = training.learnt();
        Track track =
                Track.of(training.history(), Teachers.years(training.origin()).first());
        Course course = Course.of(track, new Peers(learnt.part(PEERS)));
        List<Lesson> lessons = Horizon.ALL.stream()
                .map(horizon -> Lesson.read(horizon, learnt.part(horizon.key())))
                .toList();
        List<String> notes = new ArrayList<>(List.of(learnt.text(TEACHERS)));
        notes.addAll(caveats(course, lessons));
        return new Estimate(parameters(course, lessons), notes, warning(track));
    }

    @Override
    public PredictiveDistribution project(Parameters parameters, Frame frame) {
        return Projection.of(parameters, frame);
    }

    private static Parameters parameters(Course course, List<Lesson> lessons) {
        int count = lessons.size();
        double[][] roots = new double[count][];
        double[][] deviations = new double[count][];
        double[][] shares = new double[count][];
        double[][] weights = new double[count][];
        for (int k = 0; k < count; k++) {
            Lesson lesson = lessons.get(k);
            Replay replay = new Replay(course, lesson.regressions());
            Outlook outlook = replay.outlook();
            roots[k] = outlook.centre();
            deviations[k] = lesson.spread().withoutNoise(outlook);
            shares[k] = lesson.coherence().shares();
            weights[k] = replay.weights();
        }
        State last = course.track().last();
        double[] noise = Arrays.stream(last.level())
                .map(level -> Math.sqrt(last.noise().inForecast(level)))
                .toArray();
        return Parameters.builder()
                .put(
                        Projection.HORIZONS,
                        Horizon.ALL.stream().mapToDouble(Horizon::years).toArray())
                .putRounded(Projection.ROOTS, roots)
                .putRounded(Projection.DEVIATIONS, deviations)
                .putRounded(Projection.SHARES, shares)
                .putRounded(Projection.NOISE, new double[][] {noise})
                .putRounded("weights", weights)
                .build();
    }

    private static List<String> caveats(Course course, List<Lesson> lessons) {
        List<String> caveats = new ArrayList<>();
        int calibrated = lessons.stream()
                .takeWhile(lesson -> lesson.trials() >= FEW_TRIALS)
                .mapToInt(lesson -> lesson.regressions().horizon().years())
                .max()
                .orElse(0);
        caveats.add(
                calibrated == 0
                        ? "There are too few past forecasts to calibrate the bands, which rest mostly on assumptions."
                        : "The bands are calibrated on past errors up to horizon " + calibrated
                                + "; later ones rest mostly on assumptions.");
        if (course.last().likeness() < 0.5) {
            caveats.add("The rates are far from the pool's average, so what was learnt from the pool counts for less.");
        }
        return caveats;
    }

    private static @Nullable String warning(Track track) {
        return track.last().seen() >= 3
                ? null
                : "With fewer than 3 years of data the population's own trend is unknown, and the bands are a guess.";
    }
}
