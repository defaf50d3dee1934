/**
 * The UN's Bayesian forecast of total fertility (Alkema et al. 2011; Raftery, Alkema and Gerland 2014; Liu, Ševčíková
 * and Raftery 2023) and its age patterns (Ševčíková et al. 2016). Use it through the method id {@code un}. Nothing in
 * this package is public API.
 */
package org.fertcast.demography.un;
