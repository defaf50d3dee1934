/** The fourth stage of reading: checks that the values make demographic sense. */
@Internal
package org.fertcast.demography.read.checks;

import org.fertcast.demography.core.Internal;
