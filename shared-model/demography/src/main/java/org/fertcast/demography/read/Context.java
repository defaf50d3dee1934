package org.fertcast.demography.read;

import java.util.Set;

/**
 * What every step of one reading shares.
 *
 * @param selected the columns of the option {@code select} that some table has had
 */
record Context(Choices choices, Budget budget, Findings findings, Set<String> selected) {}
