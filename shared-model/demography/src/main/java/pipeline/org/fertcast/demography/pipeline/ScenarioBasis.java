package org.fertcast.demography.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fertcast.demography.core.SkippedException;
import org.fertcast.demography.forecast.FittedMethod;
import org.fertcast.demography.forecast.Forecast;
import org.fertcast.demography.forecast.Frame;
import org.fertcast.demography.forecast.History;
import org.fertcast.demography.forecast.JumpOff;
import org.fertcast.demography.forecast.KnownYears;
import org.fertcast.demography.forecast.Measure;
import org.fertcast.demography.forecast.People;
import org.fertcast.demography.notice.EvidenceNotice;
import org.fertcast.demography.notice.ForecastNotice;
import org.fertcast.demography.notice.Notice;
import org.fertcast.demography.notice.NoticeKind;
import org.fertcast.demography.notice.Severity;

/**
 * The inputs that a scenario (a user's assumptions about future fertility) shares with the ordinary forecast, so that
 * the two differ only by those assumptions: the observed rates, the rates estimated for later years from observed
 * totals of births or TFR, and the future numbers of women. An instance is not thread-safe.
 */
public final class ScenarioBasis {
    /** The notes of a forecast that also hold for a scenario. */
    private static final List<NoticeKind> SHARED_NOTES = List.of(
            ForecastNotice.YEARS_ESTIMATED,
            ForecastNotice.YEARS_PARTLY_KNOWN,
            ForecastNotice.YEARS_ESTIMATED_AND_PARTLY_KNOWN,
            ForecastNotice.PART_FOLLOWS_EVIDENCE,
            ForecastNotice.PART_TOTALS_THROUGH_WHOLE,
            ForecastNotice.PART_BIRTHS_USED,
            ForecastNotice.WOMEN_SUMMED,
            EvidenceNotice.TFR_FROM_WHOLE);

    /**
     * The warnings of a forecast that a scenario leaves out, because they concern the forecast's bands and later years.
     */
    private static final List<ForecastNotice> OTHER_WARNINGS = List.of(
            ForecastNotice.BANDS_NARROW,
            ForecastNotice.PART_BAND_TOO_WIDE,
            ForecastNotice.BANDS_WITHOUT_WIDTH,
            ForecastNotice.PATHS_CUT_OFF,
            ForecastNotice.TFR_BELOW_RECORD);

    private final History history;
    private final KnownYears known;
    private final double[][] forecastRates;
    private final People people;
    private final List<Notice> notices;

    private ScenarioBasis(
            History history, KnownYears known, double[][] forecastRates, People people, List<Notice> notices) {
        this.history = history;
        this.known = known;
        this.forecastRates = forecastRates;
        this.people = people;
        this.notices = notices.stream().distinct().toList();
    }

    /**
     * Returns the observed rates, later known rates and numbers of women on which a scenario builds. A forecast is
     * computed only if the population is a sub-region, or has totals of births or TFR after the origin. Throws
     * {@link SkippedException} if the origin lacks a rate.
     */
    public static ScenarioBasis of(FitRequest request, int horizon) {
        History history = request.history();
        List<Notice> notices = new ArrayList<>();
        if (request.whole().isPresent()
                || !request.later().totals().isEmpty()
                || Relatives.laterWhole(request).isPresent()) {
            try {
                return of(history, request.pipeline().project(request.plan().fit(), horizon), request);
            } catch (SkippedException e) {
                notices.add(ForecastNotice.SCENARIO_WITHOUT_FORECAST.with(String.valueOf(e.getMessage())));
            }
        }
        FittedMethod fit = request.withoutRates().plan().fit();
        fit.provenance().notices().stream().filter(ScenarioBasis::holds).forEach(notices::add);
        request.parts().whyAlone(request.code()).ifPresent(notices::add);
        notices.addAll(JumpOff.ofWomen(fit.jumpOff()));
        notices.addAll(JumpOff.ofGivenWomen(fit.jumpOff()));
        Frame frame = new Frame(request.origin(), Math.max(horizon, Horizons.DEFAULT), fit.ages(), fit.definition());
        return new ScenarioBasis(history, KnownYears.NONE, new double[0][], People.of(fit.jumpOff(), frame), notices);
    }

    private static ScenarioBasis of(History history, Forecast forecast, FitRequest request) {
        People people = People.of(forecast);
        List<Notice> notices = new ArrayList<>();
        if (!people.isShare()) {
            notices.addAll(JumpOff.ofWomen(forecast.jumpOff()));
        } else {
            JumpOff.ofWomen(forecast.jumpOff()).stream()
                    .filter(ScenarioBasis::saysWomenAreGiven)
                    .forEach(notices::add);
            notices.add(ForecastNotice.SCENARIO_WOMEN_SHARED.with(
                    request.data().hierarchy().parent(request.code()).orElseThrow()));
        }
        forecast.provenance().notices().stream()
                .filter(notice -> holds(notice) || saysWomenAreGiven(notice))
                .forEach(notices::add);
        return new ScenarioBasis(history, KnownYears.of(forecast), forecast.central(Measure.ASFR), people, notices);
    }

    public History history() {
        return history;
    }

    public KnownYears known() {
        return known;
    }

    /**
     * Returns the point forecast of the rates for the first years after the origin. These must be {@link #known} years,
     * for which totals of births or TFR have been observed.
     */
    public double[][] rates(int years) {
        return Arrays.stream(forecastRates, 0, years).map(double[]::clone).toArray(double[][]::new);
    }

    /**
     * Returns the future numbers of women by year and age that follow from a scenario's rates. The result ends with the
     * rates, or earlier if the numbers of women are not available that far ahead.
     */
    public double[][] women(double[][] rates) {
        // The projection of women needs rates for the forecast's whole horizon, which can be longer than the
        // scenario's, so the last year's rates are repeated. Later rates do not affect earlier women.
        double[][] extended = IntStream.range(0, people.years())
                .mapToObj(h -> rates[Math.min(h, rates.length - 1)])
                .toArray(double[][]::new);
        return Arrays.copyOf(people.central(extended), Math.min(rates.length, extended.length));
    }

    /**
     * The notes and warnings for the user about the observed rates, the totals of births or TFR after the origin, and
     * the future numbers of women.
     */
    public List<Notice> notices() {
        return notices;
    }

    private static boolean holds(Notice notice) {
        return notice.severity() == Severity.WARNING
                ? OTHER_WARNINGS.stream().noneMatch(notice::is)
                : SHARED_NOTES.stream().anyMatch(notice::is);
    }

    private static boolean saysWomenAreGiven(Notice notice) {
        return notice.is(ForecastNotice.WOMEN_GIVEN) || notice.is(ForecastNotice.WOMEN_GIVEN_AT_FEWER_AGES);
    }
}
