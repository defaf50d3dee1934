/**
 * Schedules from a TFR, a mean age and a spread, after Ediev. Not meant for users of the library: only the public
 * types of the first release are kept compatible.
 */
package org.fertcast.demography.moments;
