package org.fertcast.demography.region;

/** How a part's rates and women follow from those of its whole. An instance belongs to one forecast of that whole. */
interface Relation {
    /** Returns the part's point forecast. It has no women if the part must project its own. */
    WholePaths.Centre centre();

    /**
     * Overwrites the part's batch of paths, for as many years as that batch has.
     *
     * @param number the index of the batch, from 0
     * @param chance false to draw only the underlying rates, with no women
     */
    void draw(WholePaths.Batch whole, int number, boolean chance, WholePaths.Batch part);
}
