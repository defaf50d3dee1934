/**
 * Hamiltonian Monte Carlo and its diagnostics. The package is not meant for users of the library: only the types that
 * were public in Fertcast 1 are kept compatible.
 */
package org.fertcast.demography.mcmc;
