package org.fertcast.demography.region;

/**
 * Derives a sub-region's future rates and women from those of the region above it. An instance belongs to one forecast
 * of that region. It gives either the rates as they will be observed, or the underlying rates, which have no women and
 * no random variation in births.
 */
interface Relation {
    /**
     * Returns the sub-region's point forecast. It holds no numbers of women if the sub-region must project its own,
     * instead of taking a share of its region's.
     */
    WholePaths.Centre centre();

    /**
     * Computes one batch of a sub-region's simulated paths from {@code whole}, the matching batch of the region above
     * it. The result overwrites {@code part}, for as many years as {@code part} holds.
     *
     * @param number the index of the batch, from 0
     */
    void draw(WholePaths.Batch whole, int number, WholePaths.Batch part);
}
