package org.fertcast.events;

/** Why a job is run. */
public enum JobKind {
    /** A forecast from the population's last year. */
    CURRENT,
    /** A forecast from an earlier origin. */
    BACKTEST,
    /** A model fitted to each year of a population. */
    SCHEDULES
}
