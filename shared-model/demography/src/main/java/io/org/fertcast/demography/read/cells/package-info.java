/** The first stage of reading: bytes to rows of cells, for every format, within the limits. */
@Internal
package org.fertcast.demography.read.cells;

import org.fertcast.demography.core.Internal;
