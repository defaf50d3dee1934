package org.fertcast.demography.region;

/**
 * Divides the log error of a group of sibling regions between its two sides, so that the sides' errors are independent
 * and have their own variances. A calm place then does not inherit the error of a restless one on the other side.
 *
 * <p>With the weight w and the variances A and B, the group's error z has the variance V = w²A + (1 − w)²B. The error e
 * of the ratio between the sides has the variance D = A + B. Given z, it has the mean z (wA − (1 − w)B) / V and the
 * variance AB / V. The sides' errors are then z + (1 − w) e and z − w e.
 *
 * @param weight the first side's share of the group
 * @param slope the mean of e for a unit of z
 * @param rest the standard deviation of e given z, over √D
 * @param group the standard deviation of z, over √D
 */
record ErrorSplit(double weight, double slope, double rest, double group) {
    static ErrorSplit of(double weight, double first, double second) {
        double group = variance(weight, first, second);
        double ratio = first + second;
        return group > 0
                ? new ErrorSplit(
                        weight,
                        (weight * first - (1 - weight) * second) / group,
                        Math.sqrt(first * second / group / ratio),
                        Math.sqrt(group / ratio))
                : new ErrorSplit(weight, 0, 1, 0);
    }

    /** Returns the variance of the log error of two sides together, given their own variances. */
    static double variance(double weight, double first, double second) {
        return weight * weight * first + (1 - weight) * (1 - weight) * second;
    }

    static ErrorSplit read(double[] stored) {
        return new ErrorSplit(stored[0], stored[1], stored[2], stored[3]);
    }

    double[] stored() {
        return new double[] {weight, slope, rest, group};
    }

    /**
     * Divides the error on each path of a batch, in place.
     *
     * @param ofGroup holds z, and gets the error of the chosen side
     * @param ofRatio holds an independent draw with the variance D, and gets e
     */
    void divide(float[] ofGroup, float[] ofRatio, boolean first) {
        PathArithmetic.scale(ofRatio, (float) rest);
        PathArithmetic.add(ofRatio, (float) slope, ofGroup);
        PathArithmetic.add(ofGroup, (float) (first ? 1 - weight : -weight), ofRatio);
    }
}
