package org.fertcast.demography.series;

/** A fitted time-series model, with its one-step predictions and its AICc on the series that it was fitted to. */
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

    /**
     * Returns the corrected Akaike information criterion, which is minus infinity for a perfect fit. It is comparable
     * only between ETS models, or between ARIMA models with the same number of differences.
     */
    public double aicc() {
        return aicc;
    }
}
