/**
 * The Bayesian method that completes cohort fertility. Choose it through {@code Methods}. The package is not meant for
 * users of the library: only the types that were public in Fertcast 1 are kept compatible.
 */
package org.fertcast.demography.cohort;
