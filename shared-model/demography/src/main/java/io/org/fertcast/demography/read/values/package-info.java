/** The third stage of reading: reads a table's values as its mapping directs, whatever the layout. */
@Internal
package org.fertcast.demography.read.values;

import org.fertcast.demography.core.Internal;
