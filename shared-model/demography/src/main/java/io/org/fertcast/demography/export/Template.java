package org.fertcast.demography.export;

import java.util.List;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.simulate.SimulatedData;
import org.fertcast.demography.table.ObservationTable;
import org.fertcast.demography.table.Table;

/** A template table for users to fill in with their own data. Left unchanged, it can be imported as simulated data. */
public final class Template {
    public static final String FILE_NAME = "fertcast-template.csv";

    private Template() {}

    public static Table table() {
        Population example = SimulatedData.release(1, 70, 1).populations().get(0);
        return ObservationTable.of(List.of(example), new Range(2005, 2019), new Range(15, 49));
    }
}
