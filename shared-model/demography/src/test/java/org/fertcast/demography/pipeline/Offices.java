package org.fertcast.demography.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.fertcast.demography.Fixtures;
import org.fertcast.demography.Places;
import org.fertcast.demography.conditions.Conditions;
import org.fertcast.demography.conditions.Evidence;
import org.fertcast.demography.conditions.Migration;
import org.fertcast.demography.conditions.Projection;
import org.fertcast.demography.conditions.Target;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Hierarchy;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.data.Release;
import org.fertcast.demography.data.Supplements;
import org.fertcast.demography.data.Surface;
import org.fertcast.demography.engine.DerivedPopulations;
import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.engine.Job;
import org.fertcast.demography.forecast.Draws;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Specification;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.NoticeKind;

/**
 * A simulated country of two regions with two places each, and helpers for checking its forecasts in pipeline tests.
 */
public final class Offices {
    public static final int ORIGIN = 2020;
    static final Range YEARS = new Range(2005, ORIGIN);

    private static final Hierarchy TREE = new Hierarchy(Map.of(
            "Capital", "East", "Harbour", "East", "Valley", "West", "Plain", "West", "East", "Land", "West", "Land"));

    private Offices() {}

    /**
     * Returns a simulated country of four places: Capital, Harbour, Valley and Plain. At each age, Valley has 3,000
     * women and Plain has 2,000. The number of women in Capital grows by 1% a year.
     */
    public static Release land() {

        return of(List.of(
                place("Capital", 20_000, 0.01),
                place("Harbour", 5_000, 0),
                place("Valley", 3_000, 0),
                place("Plain", 2_000, 0)));
    }

    /** Returns a country in which Plain's rates end a year before the origin, so that those of West and Land do too. */
    static Release withPlainLate() {
        return of(List.of(
                place("Capital", 20_000, 0),
                place("Harbour", 5_000, 0),
                place("Valley", 3_000, 0),
                place("Plain", 2_000, 0).within(new Range(0, ORIGIN - 1), null)));
    }

    static Release of(List<Population> places) {
        return DerivedPopulations.addTo(new Release(places, Supplements.NONE.withHierarchy(TREE)));
    }

    static Population place(String code, double women, double growth) {
        return Population.of(
                code,
                Places.counted(
                                YEARS,
                                (year, age) -> women * Math.exp(growth * (year - ORIGIN)),
                                (year, age) -> Fixtures.bell(age) * (1 + 0.04 * Math.sin(year)),
                                code.hashCode())
                        .period());
    }

    /** Returns {@code count} women at each age, in each year after the origin up to {@code lastYear}. */
    static Surface women(double count, int lastYear) {
        return Fixtures.surface(new Range(ORIGIN + 1, lastYear), Places.AGES, (year, age) -> count);
    }

    public static Projection target(String population, int year, double tfr) {
        return new Projection("main", population, "", List.of(new Target(Target.Indicator.TFR, year, tfr, null)));
    }

    public static Job job(String code) {
        return job(code, null);
    }

    public static Job job(String code, Projection projection) {
        return new Job(Specification.of(Methods.preferred()), code, ORIGIN)
                .with(new Conditions(Evidence.ALL, Migration.RECENT, projection));
    }

    public static double point(Forecast forecast, Measure measure, int year) {
        return forecast.bands(measure).orElseThrow().at(year)[0];
    }

    /**
     * Checks that the subregions' women and births add up to those of the region {@code whole} at every age and year,
     * in the point forecast and on the first sample paths, to single precision.
     */
    public static void assertAddsUp(Forecaster forecaster, String whole, Projection projection) {
        Draws total = forecaster.forecast(job(whole, projection), 30).draws();
        List<Forecast> parts = forecaster.release().supplements().hierarchy().parts(whole).stream()
                .map(code -> forecaster.forecast(job(code, projection), 30))
                .toList();
        assertThat(total.women()).isNotEmpty();
        assertThat(parts).isNotEmpty().allMatch(Offices::claimsToAddUp);
        assertThat(largestGap(total, parts.stream().map(Forecast::draws).toList(), 100))
                .as("the largest relative gap in %s", whole)
                .isLessThan(1e-4);
    }

    static boolean claimsToAddUp(Forecast forecast) {
        return has(forecast, ForecastNotice.PART_ADDS_UP) || has(forecast, ForecastNotice.PART_ADDS_UP_WITH_OWN_WOMEN);
    }

    static boolean has(Forecast forecast, NoticeKind kind) {
        return forecast.provenance().notices().stream().anyMatch(notice -> notice.is(kind));
    }

    /**
     * Returns the largest relative gap between a region's women or births and the sum over its subregions, at any age
     * and year, over the point forecast and the first {@code paths} sample paths.
     */
    public static double largestGap(Draws total, List<Draws> parts, int paths) {
        double worst = 0;
        for (int path = 0; path <= paths; path++) {
            for (int h = 0; h < total.women().length; h++) {
                for (int x = 0; x < total.women()[h].length; x++) {
                    double women = 0;
                    double births = 0;
                    for (Draws part : parts) {
                        women += part.women()[h][x];
                        births += part.women()[h][x] * part.rates()[h][x];
                    }
                    double expected = total.women()[h][x] * total.rates()[h][x];
                    worst = Math.max(worst, Math.abs(women / total.women()[h][x] - 1));
                    worst = Math.max(worst, Math.abs(births - expected) / (expected + 1e-6));
                }
            }
            total.next();
            parts.forEach(Draws::next);
        }
        return worst;
    }
}
