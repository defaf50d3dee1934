package org.fertcast.demography.series;

import java.util.HashSet;
import java.util.Set;

/**
 * Chooses the orders of an ARIMA model by the stepwise search of Hyndman and Khandakar (2008). Each step tries models
 * that differ slightly from the best so far, in p, q or the constant, and moves to the first with a lower AICc.
 */
final class ArimaSearch {
    private static final int[][] STEPS = {{-1, 0}, {0, -1}, {1, 0}, {0, 1}, {-1, -1}, {-1, 1}, {1, -1}, {1, 1}};

    private final Differenced series;
    private final int mostOrder;
    private final boolean constantAllowed;
    private final Set<ArimaOrder> tried = new HashSet<>();
    private ArimaEstimate best;

    ArimaSearch(Differenced series) {
        this.series = series;
        mostOrder = Math.min(Arma.MOST, series.span.observed / 3);
        constantAllowed = series.d < 2;
        best = new ArimaEstimate(series, new ArimaOrder(0, 0, constantAllowed));
        tried.add(best.order());
    }

    ArimaEstimate best() {
        if (Span.isConstant(series.values)) {
            return best;
        }
        int first = Math.min(mostOrder, series.span.observed < 10 ? 1 : 2);
        improves(new ArimaOrder(first, first, constantAllowed));
        improves(new ArimaOrder(1, 0, constantAllowed));
        improves(new ArimaOrder(0, 1, constantAllowed));
        improves(new ArimaOrder(0, 0, false));
        // As in R's auto.arima, the first step of the search tries nearby orders (p, q) with a constant, if one is
        // allowed, even if the best model so far has none.
        boolean constant = constantAllowed;
        while (moves(constant)) {
            constant = best.order().constant();
        }
        return best;
    }

    private boolean moves(boolean constant) {
        ArimaOrder from = best.order();
        for (int[] step : STEPS) {
            if (improves(new ArimaOrder(from.p() + step[0], from.q() + step[1], constant))) {
                return true;
            }
        }
        return constantAllowed && improves(new ArimaOrder(from.p(), from.q(), !constant));
    }

    private boolean improves(ArimaOrder order) {
        boolean within = Math.min(order.p(), order.q()) >= 0
                && Math.max(order.p(), order.q()) <= mostOrder
                && order.coefficients() + 2 < series.count();
        if (!within || !tried.add(order)) {
            return false;
        }
        ArimaEstimate candidate = new ArimaEstimate(series, order);
        if (candidate.isUsable() && candidate.aicc() < best.aicc()) {
            best = candidate;
            return true;
        }
        return false;
    }
}
