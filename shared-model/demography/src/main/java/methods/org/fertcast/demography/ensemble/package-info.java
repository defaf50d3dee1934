/**
 * The default method, which learns from all populations; choose it through {@code Methods}. Not meant for users of the
 * library: only the public types of the first release are kept compatible.
 */
package org.fertcast.demography.ensemble;
