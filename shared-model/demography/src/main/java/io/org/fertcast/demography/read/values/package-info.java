/** The third stage of reading: the one reader, which carries out any mapping. */
@Internal
package org.fertcast.demography.read.values;

import org.fertcast.demography.core.Internal;
