/** Interprets the text of a single cell as a number, an age, a time, or a known word such as "births" or "total". */
@Internal
package org.fertcast.demography.read.labels;

import org.fertcast.demography.core.Internal;
