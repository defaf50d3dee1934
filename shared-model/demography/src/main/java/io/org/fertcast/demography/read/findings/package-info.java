/** The errors, warnings, notes and refusals that the stages of reading collect for the user. */
@Internal
package org.fertcast.demography.read.findings;

import org.fertcast.demography.core.Internal;
