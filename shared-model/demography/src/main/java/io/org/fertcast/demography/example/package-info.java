/** Internal. The simulated files of the tutorial. */
@Internal
package org.fertcast.demography.example;

import org.fertcast.demography.core.Internal;
