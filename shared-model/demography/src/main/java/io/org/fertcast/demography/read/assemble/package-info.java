/**
 * Builds populations from the values that were read: it puts all series on one grid of ages, converts between Lexis
 * shapes, and divides births by women.
 */
@Internal
package org.fertcast.demography.read.assemble;

import org.fertcast.demography.core.Internal;
