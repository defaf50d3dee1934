package org.fertcast.demography.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;

/** Computes the point forecasts, paths and bands of rates, women or births by year and age or age group. */
final class ByAge {
    /** The fertile ages. Outside them, a rate that was not forecast is taken as 0. */
    private static final Range FERTILE = new Range(15, 49);

    /**
     * An age group, which covers the age indices from {@code from} up to but not including {@code to}, and is shown
     * under the age {@code label}. The sum of its single ages' values is divided by {@code divisor}, which is 1 for
     * counts and the group's width for rates.
     */
    private record Group(int label, int from, int to, double divisor) {}

    private final Forecast forecast;
    private final Measure measure;
    private final boolean counts;

    ByAge(Forecast forecast, Measure measure) {
        if (!measure.isByAge()) {
            throw new IllegalArgumentException(measure.id() + " is not by age");
        }
        this.forecast = forecast;
        this.measure = measure;
        counts = measure == Measure.WOMEN || measure == Measure.BIRTHS_BY_AGE;
    }

    Draws draws(int years) {
        return new Draws(forecast, years, counts);
    }

    /**
     * Returns a copy of the rates, women or births by year and age on the simulated path that {@code draws} is at.
     * Women and births cover only the years for which future numbers of women are available.
     */
    double[][] values(Draws draws) {
        double[][] values = new double[counts ? draws.women().length : forecast.horizon()][];
        double[][] rates = rates(draws);
        Arrays.setAll(
                values, h -> year(rates, draws, h, new double[rates[h].length]).clone());
        return values;
    }

    /**
     * Returns the point forecasts and prediction intervals of rates, women or births for the first {@code horizon}
     * years, in age groups of {@code width} years. It is empty for women or births if no future women are known.
     */
    Optional<Bands> bands(int horizon, Range ages, int width) {
        // Smooth bands read a few years more than were asked for, so that they do not depend on how many were.
        boolean smooth = SummaryBands.isSmooth(forecast);
        int asked = Math.min(horizon, forecast.horizon());
        int drawn = smooth ? Math.min(SmoothBands.yearsNeeded(asked), forecast.horizon()) : asked;
        Draws draws = draws(drawn);
        int years = counts ? Math.min(drawn, draws.women().length) : drawn;
        if (years == 0) {
            return Optional.empty();
        }
        List<Group> groups = groups(ages, width);
        double[] points = new double[years * groups.size()];
        sum(draws, groups, points);
        double[][] columns = width == 1 ? closedForm(points, ages) : new double[0][];
        if (columns.length < Bands.COLUMNS.size()) {
            double[][] samples = new double[points.length][Forecast.PATHS];
            double[] cells = new double[points.length];
            for (int path = 0; path < Forecast.PATHS; path++) {
                draws.next();
                sum(draws, groups, cells);
                for (int cell = 0; cell < cells.length; cell++) {
                    samples[cell][path] = cells[cell];
                }
            }
            columns = smooth
                    ? SmoothBands.byAge(years).columns(points, samples)
                    : Bands.columns(points, samples, Bands.PROBABILITIES);
        }
        for (int column = 0; years > horizon && column < columns.length; column++) {
            columns[column] = Arrays.copyOf(columns[column], horizon * groups.size());
        }
        return Optional.of(new Bands(
                forecast.origin() + 1, groups.stream().map(Group::label).toList(), columns));
    }

    /**
     * Returns the column of point forecasts, followed by the columns of prediction interval limits if the distribution
     * gives them without drawing paths.
     */
    private double[][] closedForm(double[] points, Range ages) {
        PredictiveDistribution distribution = forecast.distribution();
        AgeDefinition wanted = measure == Measure.COHORT_ASFR ? AgeDefinition.REACHED : forecast.definition();
        boolean shifted = wanted != distribution.frame().definition();
        int from = ages.first() - forecast.ages().first();
        int years = points.length / ages.size();
        Stream<double[]> limits;
        if (counts) {
            limits = Stream.empty();
        } else if (!shifted
                && distribution instanceof YearlyRates yearly
                && yearly.hasYearlyRates()
                && !SummaryBands.isFromFertcast1(forecast)) {
            limits = Arrays.stream(
                    YearlyBands.ofRates(yearly, years, forecast.ages().size(), from, ages.size()));
        } else {
            limits = Arrays.stream(Bands.PROBABILITIES)
                    .mapToObj(p -> !shifted
                            ? distribution.quantile(p)
                            : distribution instanceof ShiftedQuantiles other
                                    ? other.quantile(wanted, p)
                                    : Optional.<double[][]>empty())
                    .flatMap(Optional::stream)
                    .map(quantile -> flattened(quantile, years, from, ages.size()));
        }
        return Stream.concat(Stream.of(points), limits).toArray(double[][]::new);
    }

    private static double[] flattened(double[][] cells, int years, int from, int count) {
        double[] flat = new double[years * count];
        for (int h = 0; h < years; h++) {
            System.arraycopy(cells[h], from, flat, h * count, count);
        }
        return flat;
    }

    /**
     * Returns the age groups, which start at multiples of the width. If {@code ages} cuts off part of a group, the
     * group shrinks to the ages that remain. But for rates and births it keeps its first age and full width if only
     * ages outside 15-49 are cut off, so that the rates still add up to the TFR.
     */
    private List<Group> groups(Range ages, int width) {
        List<Group> groups = new ArrayList<>();
        int offset = forecast.ages().first();
        for (int start = ages.first() / width * width; start <= ages.last(); start += width) {
            Range held = new Range(Math.max(start, ages.first()), Math.min(start + width - 1, ages.last()));
            boolean whole = measure != Measure.WOMEN
                    && new Range(start, start + width - 1)
                            .stream().allMatch(age -> held.contains(age) || !FERTILE.contains(age));
            groups.add(new Group(
                    whole ? start : held.first(),
                    held.first() - offset,
                    held.last() + 1 - offset,
                    counts ? 1 : whole ? width : held.size()));
        }
        return groups;
    }

    private void sum(Draws draws, List<Group> groups, double[] cells) {
        double[][] rates = rates(draws);
        double[] scratch = new double[rates[0].length];
        for (int h = 0, cell = 0; cell < cells.length; h++) {
            double[] year = year(rates, draws, h, scratch);
            for (Group group : groups) {
                double sum = 0;
                for (int x = group.from(); x < group.to(); x++) {
                    sum += year[x];
                }
                cells[cell++] = sum / group.divisor();
            }
        }
    }

    private double[][] rates(Draws draws) {
        return measure == Measure.COHORT_ASFR ? draws.cohortRates() : draws.rates();
    }

    private double[] year(double[][] rates, Draws draws, int h, double[] scratch) {
        if (measure != Measure.BIRTHS_BY_AGE) {
            return counts ? draws.women()[h] : rates[h];
        }
        Arrays.setAll(scratch, x -> rates[h][x] * draws.women()[h][x]);
        return scratch;
    }
}
