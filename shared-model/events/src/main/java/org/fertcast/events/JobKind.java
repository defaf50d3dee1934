package org.fertcast.events;

import org.fertcast.demography.engine.Forecaster;
import org.fertcast.demography.method.Methods;
import org.fertcast.demography.model.Models;
import org.fertcast.demography.model.ScheduleModel;

/** What a job computes: a forecast of the future, a backtest, or fitted age curves. */
public enum JobKind {
    /** A forecast whose origin is the population's last observed year. */
    CURRENT,
    /** A forecast from an origin before the population's last observed year, to be scored against the later years. */
    BACKTEST,
    /** A fit of a model of the age curve of fertility to each observed year of a population. */
    SCHEDULES;

    /**
     * Returns the version of the code that computes this kind of job for the method or model with the id
     * {@code subject}. It rises whenever a change in that code alters the results. It is 0 if this build has no such
     * method or model.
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

    /**
     * Returns whether a job was planned under an earlier version than this build has. Such a job gets no result, not
     * even a skip, so that its run stays unfinished until it is planned again.
     */
    public boolean isOutdated(String subject, int planned) {
        return planned < version(subject);
    }
}
