/** The third stage of reading a file: extracts a table's values by following the description of its layout. */
@Internal
package org.fertcast.demography.read.values;

import org.fertcast.demography.core.Internal;
