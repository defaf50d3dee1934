/**
 * Observations: releases, populations, and tables by year and age. Rates are per woman, and NaN is missing. Meant for
 * users of the library.
 */
package org.fertcast.demography.data;
