/** Reads and validates files of observations. Start at {@code Readers}. Meant for users of the library. */
package org.fertcast.demography.read;
