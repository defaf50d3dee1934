package org.fertcast.demography.model;

import java.util.List;
import java.util.Locale;
import org.fertcast.demography.core.Setting;
import org.fertcast.demography.core.Settings;
import org.fertcast.demography.data.Release;

/** The schedule model {@code brass-gompertz}, which fits {@link Brass}'s relational Gompertz model. */
final class BrassModel extends RelationalModel {

    @Override
    public String id() {
        return "brass-gompertz";
    }

    @Override
    public String description() {
        return "Brass's relational Gompertz model: a standard, moved and stretched";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    List<Setting> ownSettings() {
        return List.of(
                new Setting(
                        "estimator",
                        "nls",
                        "nls (least squares on the rates), ols (on the transformed values) or zeng (from quartiles)."),
                new Setting("transform", "cumulated", "What is transformed: cumulated shares, or the rates."));
    }

    @Override
    public Fitter prepare(Release release, Settings settings) {
        Standards standards = new Standards(release, settings);
        Brass.Estimator estimator = Brass.Estimator.valueOf(
                settings.choice("estimator", "nls", "ols", "zeng").toUpperCase(Locale.ROOT));
        boolean cumulated = settings.choice("transform", "cumulated", "rates").equals("cumulated");
        if (estimator == Brass.Estimator.ZENG && !cumulated) {
            throw settings.refused("transform", "cumulated for Zeng's estimator");
        }
        return (population, year) ->
                Brass.fit(population.schedule(year), standards.of(population, year), estimator, cumulated);
    }
}
