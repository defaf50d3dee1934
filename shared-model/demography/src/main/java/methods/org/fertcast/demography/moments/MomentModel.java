package org.fertcast.demography.moments;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fertcast.demography.core.BadInputException;
import org.fertcast.demography.data.Schedule;
import org.fertcast.demography.model.Schedules;

/** Ediev's models 1 to 8, which build a schedule from TFR, mean age and its standard deviation. */
public enum MomentModel {
    TRANSFORM_OBSERVED("Shifts and stretches an observed schedule"),
    TRANSFORM_REGRESSION("Shifts and stretches the schedule that a regression on TFR and mean age gives"),
    BRASS_OBSERVED("Brass's logit model on an observed schedule"),
    BRASS_REGRESSION("Brass's logit model on the regression's schedule"),
    QUADRATIC_SPLINE("Schmertmann's spline from age 15"),
    GAMMA("The gamma density from age 0"),
    RECTANGULAR("One rate at all ages near the mean"),
    RYDER("Births at ages 17, 22, 27, 32 and 37 only");

    /** Years by which a built schedule may miss the mean age or its standard deviation. */
    private static final double ALLOWED_MISS = 0.001;

    private final String description;

    MomentModel(String description) {
        this.description = description;
    }

    public static MomentModel of(String id) {
        return Arrays.stream(values())
                .filter(model -> model.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new BadInputException("No model '" + id
                        + "' builds a schedule from TFR, mean age and spread. Those that do are "
                        + Arrays.stream(values()).map(MomentModel::id).collect(Collectors.joining(", ")) + "."));
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String description() {
        return description;
    }

    public boolean needsObserved() {
        return this == TRANSFORM_OBSERVED || this == BRASS_OBSERVED;
    }

    public boolean needsRegression() {
        return this == TRANSFORM_REGRESSION || this == BRASS_REGRESSION;
    }

    /**
     * Builds a schedule with the given TFR, mean age and standard deviation, and with rates from 0 to 1, or throws a
     * {@link BadInputException} that says why there is none. {@link #RECTANGULAR} has those moments as a continuous
     * curve, but its rates by single age miss them by about 0.01 years. {@link #RYDER} puts the births of five ages at
     * one age, so its rates may exceed 1.
     */
    public Schedule build(Moments moments, Basis basis) {
        checkPossible(moments, basis);
        try {
            return matched(moments, basis);
        } catch (BadInputException refusal) {
            String others = Stream.of(QUADRATIC_SPLINE, GAMMA, TRANSFORM_OBSERVED, BRASS_OBSERVED, RECTANGULAR)
                    .filter(other -> other != this && other.meets(moments, basis))
                    .map(MomentModel::id)
                    .collect(Collectors.joining(", "));
            throw others.isEmpty()
                    ? refusal
                    : new BadInputException(
                            refusal.getMessage() + " Models that can meet these moments: " + others + ".");
        }
    }

    private boolean meets(Moments moments, Basis basis) {
        try {
            matched(moments, basis);
            return true;
        } catch (BadInputException refusal) {
            return false;
        }
    }

    private Schedule matched(Moments moments, Basis basis) {
        double[] rates = nearest(moments, basis);
        if (this == RECTANGULAR) {
            checkRectangle(moments, basis);
        } else {
            checkReached(moments, Moments.of(rates, basis.firstAge()));
        }
        for (int x = 0; x < rates.length; x++) {
            if (rates[x] < -1e-12 || (rates[x] > 1 && this != RYDER)) {
                throw refusal(
                        moments,
                        "it would need %s rate of %.4f at age %d.",
                        rates[x] < 0 ? "a negative" : "an impossible",
                        rates[x],
                        basis.ages().first() + x);
            }
            rates[x] = Math.max(0, rates[x]);
        }
        return Schedules.single(basis.ages(), basis.definition(), rates);
    }

    /**
     * Returns the rates at the ages of {@code basis} that have the given TFR and come nearest to the given mean age and
     * standard deviation, without the checks of {@link #build}. The rates of {@link #RYDER} can be negative.
     */
    public double[] nearest(Moments moments, Basis basis) {
        if (this == RYDER) {
            return Ryder.FIVE.rates(moments, basis);
        }
        ShapeFamily shape = shape(moments, basis);
        double[] rates;
        if (this == RECTANGULAR) {
            rates = new double[basis.ages().size()];
            shape.at(moments.mab(), moments.sdab(), rates);
        } else {
            rates = new MomentMatching(shape, moments, basis).solve();
        }
        double sum = Moments.of(rates, 0).tfr();
        Arrays.setAll(rates, x -> sum > 0 ? rates[x] * moments.tfr() / sum : 0);
        return rates;
    }

    private ShapeFamily shape(Moments moments, Basis basis) {
        double firstAge = basis.firstAge();
        return switch (this) {
            case TRANSFORM_OBSERVED, TRANSFORM_REGRESSION -> Shapes.stretched(standard(moments, basis), firstAge);
            case BRASS_OBSERVED, BRASS_REGRESSION ->
                Shapes.brass(
                        Schedules.ratesAt(standard(moments, basis), basis.ages(), basis.definition(), 0), firstAge);
            case QUADRATIC_SPLINE -> Shapes.spline(firstAge);
            case GAMMA -> Shapes.gamma(firstAge, basis.ages().size());
            case RECTANGULAR -> Shapes.rectangle(firstAge);
            case RYDER -> throw new IllegalStateException("Ryder's rates have a closed form");
        };
    }

    private Schedule standard(Moments moments, Basis basis) {
        RateRegression regression = basis.regression();
        Schedule standard = needsObserved()
                ? basis.observed()
                : regression == null ? null : regression.predict(moments.tfr(), moments.mab());
        if (standard == null) {
            throw new BadInputException(id() + " needs data: "
                    + (needsObserved() ? "an observed schedule to reshape." : "schedules to fit its regression to."));
        }
        if (!standard.ages().isSingle() || !(Moments.of(standard.rates(), 0).sdab() > 0)) {
            throw new BadInputException(
                    id() + " needs a schedule with a rate at every single age, and births at two ages or more.");
        }
        return standard;
    }

    private void checkPossible(Moments moments, Basis basis) {
        if (!(moments.tfr() > 0 && moments.sdab() > 0 && Double.isFinite(moments.tfr() + moments.sdab()))) {
            throw refusal(moments, "TFR and the standard deviation must be above 0.");
        }
        if (!(moments.mab() > basis.firstAge() && moments.mab() < basis.lastAge())) {
            throw refusal(moments, "the mean age must lie within the ages %s.", basis.ages());
        }
        // The Bhatia-Davis inequality: the spread is widest with all births at the first and the last age.
        double widest = Math.sqrt((moments.mab() - basis.firstAge()) * (basis.lastAge() - moments.mab()));
        if (moments.sdab() > widest) {
            throw refusal(
                    moments,
                    "no schedule on the ages %s with that mean age has a standard deviation above %.2f.",
                    basis.ages(),
                    widest);
        }
    }

    private void checkRectangle(Moments moments, Basis basis) {
        double reach = Math.sqrt(3) * moments.sdab();
        if (moments.mab() - reach < basis.firstAge() - 0.5 || moments.mab() + reach > basis.lastAge() + 0.5) {
            throw refusal(
                    moments,
                    "it would run from age %.1f to %.1f, beyond the ages %s.",
                    moments.mab() - reach,
                    moments.mab() + reach,
                    basis.ages());
        }
        if (reach < 1) {
            throw refusal(moments, "it would be under two years wide, too narrow for single ages.");
        }
    }

    private void checkReached(Moments wanted, Moments reached) {
        double miss = Math.max(Math.abs(reached.mab() - wanted.mab()), Math.abs(reached.sdab() - wanted.sdab()));
        if (Double.isNaN(miss)) {
            throw refusal(wanted, "it has no births at these ages.");
        }
        if (miss > ALLOWED_MISS) {
            throw refusal(
                    wanted,
                    "the nearest it has is mean age %.3f with standard deviation %.3f.",
                    reached.mab(),
                    reached.sdab());
        }
    }

    @FormatMethod
    private BadInputException refusal(Moments moments, String reason, Object... values) {
        return new BadInputException(String.format(
                        Locale.ROOT,
                        "%s cannot give TFR %.4g, mean age %.4g and standard deviation %.4g: ",
                        id(),
                        moments.tfr(),
                        moments.mab(),
                        moments.sdab())
                + String.format(Locale.ROOT, reason, values));
    }
}
