package org.fertcast.demography.region;

/** How a part's rates and women follow from its whole's. */
interface Relation {
    /** The part's point forecast. It has no women if it must project its own. */
    WholePaths.Centre centre(WholePaths.Centre whole);

    /**
     * Overwrites the years that the part's batch has.
     *
     * @param number the batch's, from 0
     * @param chance false for the underlying rates, and no women
     */
    void draw(WholePaths.Centre centre, WholePaths.Batch whole, int number, boolean chance, WholePaths.Batch part);
}
