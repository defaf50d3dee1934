/** What the stages of a reading have to tell the user. */
@Internal
package org.fertcast.demography.read.findings;

import org.fertcast.demography.core.Internal;
