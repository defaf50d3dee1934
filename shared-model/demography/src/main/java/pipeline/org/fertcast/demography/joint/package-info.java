/**
 * Internal. Adjusts a method's joint distribution of future rates to newer data on its first years, and to the user's
 * targets, such as a TFR for 2050.
 */
@Internal
package org.fertcast.demography.joint;

import org.fertcast.demography.core.Internal;
