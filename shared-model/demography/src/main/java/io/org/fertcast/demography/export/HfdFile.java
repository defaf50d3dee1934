package org.fertcast.demography.export;

import java.io.IOException;
import java.io.Writer;
import java.time.LocalDate;
import java.util.List;
import org.fertcast.demography.data.Population;
import org.fertcast.demography.hfd.HfdLayout;

/** One of HFD's all-country text files: a title, a date, then columns separated by blanks. */
public enum HfdFile {
    ASFR_RR,
    BIRTHS_RR,
    EXPOS_RR,
    ASFR_RR_BY_ORDER,
    ASFR_VV,
    BIRTHS_VV,
    EXPOS_VV;

    public String fileName() {
        return layout().fileName();
    }

    /** Tells whether the file is by age in completed years (HFD's RR), and not by age reached in the year (VV). */
    public boolean isPeriod() {
        return layout().isPeriod();
    }

    public boolean hasValues(List<Population> populations) {
        return layout().hasValues(populations);
    }

    /**
     * Writes the file. Numbers have as many decimals as in HFD, or more if that is needed to read them back exactly.
     */
    public void write(List<Population> populations, String titleStart, LocalDate date, Writer out) throws IOException {
        layout().write(populations, titleStart, date, out);
    }

    private HfdLayout layout() {
        return HfdLayout.valueOf(name());
    }
}
