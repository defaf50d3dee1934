/**
 * The UN's Bayesian projection of total fertility (Alkema et al. 2011; Raftery, Alkema and Gerland 2014; Liu, Ševčíková
 * and Raftery 2023) and its age patterns (Ševčíková et al. 2016). Reach it as the method {@code un}; nothing here is API.
 */
package org.fertcast.demography.un;
