/** Makes populations of the values that were read: one grid of ages, Lexis shapes, births over women. */
@Internal
package org.fertcast.demography.read.assemble;

import org.fertcast.demography.core.Internal;
