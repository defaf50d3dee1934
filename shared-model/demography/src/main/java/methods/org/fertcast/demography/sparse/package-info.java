/**
 * Turns sparse data into the yearly rates by single age that methods need: total fertility with no ages, five-year
 * periods, and surveys some years apart. Internal.
 */
package org.fertcast.demography.sparse;
