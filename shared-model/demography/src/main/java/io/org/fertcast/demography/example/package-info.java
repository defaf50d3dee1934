/** Internal. Generates the simulated files that the tutorial uses. */
@Internal
package org.fertcast.demography.example;

import org.fertcast.demography.core.Internal;
