/**
 * Hamiltonian Monte Carlo and its diagnostics. Not meant for users of the library: only the public types of the first
 * release are kept compatible.
 */
package org.fertcast.demography.mcmc;
