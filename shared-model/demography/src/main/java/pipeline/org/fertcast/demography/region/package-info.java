/**
 * Forecasts of sub-regions that add up to their region's. {@code Wholes} checks a hierarchy of regions and sums those
 * that the data lack, and {@code Parts} forecasts each sub-region as a share of its region's simulated paths.
 * docs/regions.md has the model. Meant for users of the library, except for the types marked internal.
 */
package org.fertcast.demography.region;
