/** Interprets the text of a single cell as a number, an age, a time, or a word of the vocabulary. */
@Internal
package org.fertcast.demography.read.labels;

import org.fertcast.demography.core.Internal;
