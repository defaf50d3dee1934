package org.fertcast.events;

import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.model.Models;
import org.fertcast.demography.model.ScheduleModel;

/** Why a job is run. */
public enum JobKind {
    /** A forecast from the population's last year. */
    CURRENT,
    /** A forecast from an earlier origin. */
    BACKTEST,
    /** A model fitted to each year of a population. */
    SCHEDULES;

    /**
     * Returns a number that rises whenever the results of this kind of job change for the method or model
     * {@code subject}; 0 if this build lacks it.
     */
    public int version(String subject) {
        return this == SCHEDULES
                ? Models.all().stream()
                        .filter(model -> model.id().equals(subject))
                        .mapToInt(ScheduleModel::version)
                        .sum()
                : Methods.all().stream()
                        .filter(method -> method.id().equals(subject))
                        .mapToInt(method -> Forecaster.version() + method.version())
                        .sum();
    }
}
