package org.fertcast.demography.credible;

import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.fertcast.demography.core.Internal;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.forecast.Bands;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.Provenance;
import org.fertcast.demography.forecast.RecentLevel;
import org.fertcast.demography.forecast.SuppliesWomen;
import org.fertcast.demography.forecast.Warnings;

/**
 * The last step of every forecast. An impossible result is skipped with its reason. Paths that stray from the point or
 * beyond what is possible are rescaled. What remains doubtful becomes the forecast's warning.
 */
@Internal
public final class Credibility {
    private static final int HI95 = Bands.COLUMNS.indexOf("hi95");
    private static final int LO80 = Bands.COLUMNS.indexOf("lo80");
    private static final int HI80 = Bands.COLUMNS.indexOf("hi80");

    /** Below so many births a year, chance moves total fertility by over 3%, as much as a real year's change. */
    private static final double FEW_BIRTHS = 1000;

    /** No country has been below it. */
    private static final double LOWEST_TFR = 0.5;

    /**
     * Horizons, and the share of total fertility that an 80% band must reach to either side: about a third of what it
     * takes to hold 80% of the real changes in HFD.
     */
    private static final int[] HORIZONS = {10, 30};

    private static final double[] NARROWEST = {0.05, 0.09};

    private Forecast forecast;

    /** The forecast's total fertility. */
    private Bands bands;

    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Optional<RecentLevel> recent;

    private Credibility(Forecast forecast) {
        this.forecast = forecast;
        bands = forecast.bands(Measure.TFR).orElseThrow();
        recent = RecentLevel.in(forecast.jumpOff());
    }

    /** Throws {@link SkippedException} if the result is impossible. */
    public static Forecast checked(Forecast forecast) {
        Credibility check = new Credibility(forecast);
        // A part's paths must add up to its whole's, and a projection's meet its targets: neither may be moved.
        boolean movable = !(forecast.distribution() instanceof SuppliesWomen)
                && forecast.provenance().specification().conditions().projection() == null;
        check.refuseImpossiblePoint();
        if (movable) {
            check.refuseFalseStart();
            check.rescale();
            check.warnOfLevel();
            check.warnOfWidth();
        }
        return check.result();
    }

    private void refuseImpossiblePoint() {
        double[][] point = forecast.central(Measure.ASFR);
        for (int h = 1; h <= point.length; h++) {
            double[] band = tfr(h);
            double highest = Arrays.stream(point[h - 1]).max().orElseThrow();
            if (Double.isNaN(band[0]) || Double.isNaN(band[HI95])) {
                throw skip("gives no number for %d", forecast.origin() + h);
            }
            if (band[0] > RescaledRates.HIGHEST_TFR || highest > 1) {
                throw skip(
                        "gives an impossible result for %d: a total fertility of %.1f, with a highest rate of %.2f",
                        forecast.origin() + h, band[0], highest);
            }
        }
    }

    /** With few births a method can misread the level altogether. Without births the recent level cannot be judged. */
    private void refuseFalseStart() {
        double next = tfr(1)[0];
        fewBirths().ifPresent(level -> {
            double allowed = level.mean() * Math.max(0.2, 1 / Math.sqrt(level.births()));
            if (next > Math.max(level.last(), level.mean()) + allowed
                    || next < Math.min(level.last(), level.mean()) - allowed) {
                throw skip("starts from a total fertility of %.2f, where the last years had %.2f", next, level.mean());
            }
        });
    }

    private void rescale() {
        int apart = Centring.firstApart(forecast, fewBirths().isPresent());
        if (apart == 0 && firstAtLimit() == 0) {
            return;
        }
        Centring.Outcome centred = Centring.rescaled(forecast, apart);
        forecast = centred.forecast();
        bands = forecast.bands(Measure.TFR).orElseThrow();
        int atLimit = firstAtLimit();
        if (atLimit == 1) {
            throw skip("cannot tell next year's total fertility from an impossible one");
        }
        if (atLimit > 0) {
            warn(
                    "From %d the bands reach a total fertility of %.0f, where the paths are cut off. They say little.",
                    forecast.origin() + atLimit, RescaledRates.HIGHEST_TFR);
        }
        if (apart > 0) {
            int unmended = centred.unmended();
            if (unmended > 0) {
                throw skip(
                        "gives a point for %d, %.2f, that its own paths do not bear out",
                        forecast.origin() + unmended, tfr(unmended)[0]);
            }
            notes.add("The paths were rescaled, so that their median total fertility and mean age are the point's.");
            fewBirths()
                    .filter(level -> !allowsForChance())
                    .ifPresent(level -> warn(
                            "With about %.0f births a year, %s takes chance for real change, and its bands are"
                                    + " unreliable.%s",
                            level.births(), forecast.provenance().method(), advice()));
        }
    }

    /** The first horizon at which the 95% band reaches the highest total fertility; 0 if none. */
    private int firstAtLimit() {
        return bands.years().stream()
                .filter(year -> bands.at(year)[HI95] > 0.999 * RescaledRates.HIGHEST_TFR)
                .map(year -> year - forecast.origin())
                .findFirst()
                .orElse(0);
    }

    /** Totals over some of the ages can be as low as they like, so the fall is judged against the recent level too. */
    private void warnOfLevel() {
        recent.filter(level -> level.mean() > LOWEST_TFR
                        && forecast.ages().contains(20)
                        && forecast.ages().contains(39))
                .ifPresent(level -> bands.years().stream()
                        .filter(year -> bands.at(year)[0] < Math.min(LOWEST_TFR, level.mean() / 2))
                        .findFirst()
                        .ifPresent(year -> warn(
                                "From %d the point forecast of total fertility is below %.1f, which no country has had.",
                                year, LOWEST_TFR)));
    }

    private void warnOfWidth() {
        double[] last = tfr(Math.min(forecast.horizon(), HORIZONS[HORIZONS.length - 1]));
        if (last[HI95] - last[1] <= 1e-6 * last[0]) {
            warn("The bands have no width, because the method found no variation in the data. They do not say that"
                    + " the future is certain.");
            return;
        }
        String known = forecast.provenance().warning();
        for (int i = HORIZONS.length - 1; i >= 0 && (known == null || !known.contains(Warnings.TOO_NARROW)); i--) {
            double[] band = tfr(Math.min(forecast.horizon(), HORIZONS[i]));
            double reach = (band[HI80] - band[LO80]) / 2;
            if (reach < NARROWEST[i] * band[0]) {
                warn(
                        "The %s: %d years ahead, the 80%% band of total fertility is only +/-%.2f, far less than real"
                                + " populations have changed.",
                        Warnings.TOO_NARROW, HORIZONS[i], reach);
                return;
            }
        }
    }

    private Forecast result() {
        Provenance of = forecast.provenance();
        Provenance told = new Provenance(
                of.population(),
                of.origin(),
                of.specification(),
                of.version(),
                of.fittingYears(),
                Stream.concat(of.notes().stream(), notes.stream()).toList(),
                Warnings.join(of.warning(), warnings.isEmpty() ? null : String.join(" ", warnings)));
        return new Forecast(
                told, forecast.definition(), forecast.distribution(), forecast.jumpOff(), forecast.totals());
    }

    private double[] tfr(int horizon) {
        return bands.at(forecast.origin() + horizon);
    }

    private Optional<RecentLevel> fewBirths() {
        return recent.filter(level -> level.births() < FEW_BIRTHS);
    }

    private String advice() {
        return allowsForChance() ? "" : " The method ensemble allows for chance.";
    }

    private boolean allowsForChance() {
        return forecast.provenance().method().equals("ensemble");
    }

    @FormatMethod
    private void warn(String format, Object... values) {
        warnings.add(String.format(Locale.ROOT, format, values));
    }

    @FormatMethod
    private SkippedException skip(String format, Object... values) {
        String few = fewBirths()
                .map(level -> String.format(Locale.ROOT, " There are only about %.0f births a year.", level.births())
                        + advice())
                .orElse("");
        return new SkippedException(
                forecast.provenance().method() + " " + String.format(Locale.ROOT, format, values) + "." + few);
    }
}
