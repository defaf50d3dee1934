package org.fertcast.demography.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class DifferenceModelTest {
    @Test
    void theFilterAgreesWithConditioningTheJointNormal() {
        DifferenceModel model = new DifferenceModel(0.01, 0.004, 0.8, 0.0005);
        double[] values = {0.1, 0.16, Double.NaN, 0.05, 0.2};
        double[] variances = {0.01, 0.002, 0, 0.03, 0.004};
        int[] seen = {0, 1, 3, 4};
        int horizon = 3;
        SimpleMatrix among = new SimpleMatrix(seen.length, seen.length);
        SimpleMatrix withFuture = new SimpleMatrix(seen.length, 1);
        SimpleMatrix observed = new SimpleMatrix(seen.length, 1);
        for (int i = 0; i < seen.length; i++) {
            for (int j = 0; j < seen.length; j++) {
                double own = i == j ? model.yearly() + variances[seen[i]] : 0;
                among.set(i, j, covariance(model, Math.abs(seen[i] - seen[j])) + own);
            }
            withFuture.set(i, covariance(model, values.length - 1 + horizon - seen[i]));
            observed.set(i, values[seen[i]]);
        }

        assertThat(model.forecast(model.filter(values, variances), horizon))
                .isCloseTo(withFuture.dot(among.solve(observed)), within(1e-12));
    }

    private static double covariance(DifferenceModel model, int lag) {
        return model.lasting() * Math.pow(DifferenceModel.LASTING, lag)
                + model.passing() * Math.pow(model.persistence(), lag);
    }
}
