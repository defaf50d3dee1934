/**
 * Methods that forecast a schedule's parameters as time series; choose them through {@code Methods}. Not meant for
 * users of the library: only the public types of the first release are kept compatible.
 */
package org.fertcast.demography.driven;
