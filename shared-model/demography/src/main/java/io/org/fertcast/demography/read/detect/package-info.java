/** The second stage of reading: cells to a proposed mapping, or a refusal that says what was found. */
@Internal
package org.fertcast.demography.read.detect;

import org.fertcast.demography.core.Internal;
