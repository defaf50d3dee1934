/** The first stage of reading: turns the bytes of every supported format into rows of cells, within the size limits. */
@Internal
package org.fertcast.demography.read.cells;

import org.fertcast.demography.core.Internal;
