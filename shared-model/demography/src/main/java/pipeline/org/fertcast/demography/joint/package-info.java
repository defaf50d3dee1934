/** Internal. Reshapes a method's joint distribution: by evidence on its first years, and by a projection's targets. */
@Internal
package org.fertcast.demography.joint;

import org.fertcast.demography.core.Internal;
