package org.fertcast.demography.read;

/**
 * Where a table seems to come from.
 *
 * @param citation empty if unknown
 */
record Provider(String file, boolean hfdLayout, boolean simulated, String citation) {
    static final String HFD = "Human Fertility Database. Max Planck Institute for Demographic Research (Germany) and"
            + " Vienna Institute of Demography (Austria). Available at www.humanfertility.org";
}
