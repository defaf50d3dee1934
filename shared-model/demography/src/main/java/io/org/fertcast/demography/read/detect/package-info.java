/**
 * The second stage of reading: proposes a mapping (a statement of how to read the table) from a sheet's cells, or
 * refuses the table and says what was found.
 */
@Internal
package org.fertcast.demography.read.detect;

import org.fertcast.demography.core.Internal;
