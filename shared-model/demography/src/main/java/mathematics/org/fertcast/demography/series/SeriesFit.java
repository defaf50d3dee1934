package org.fertcast.demography.series;

/** A chosen model, with how it did on the series that it was fitted to. */
public final class SeriesFit {
    private final SeriesModel model;
    private final double[] fitted;
    private final double aicc;

    SeriesFit(SeriesModel model, double[] fitted, double aicc) {
        this.model = model;
        this.fitted = fitted.clone();
        this.aicc = aicc;
    }

    public SeriesModel model() {
        return model;
    }

    /**
     * Each value's prediction from the values before it. NaN outside the span of the observed values, and for the
     * first d values of an ARIMA model.
     */
    public double[] fitted() {
        return fitted.clone();
    }

    /** Comparable only within ETS, or within ARIMA at one d. Minus infinity for a perfect fit. */
    public double aicc() {
        return aicc;
    }
}
