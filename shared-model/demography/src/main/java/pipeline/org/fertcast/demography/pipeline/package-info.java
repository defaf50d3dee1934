/**
 * The stages through which every forecast goes. {@code Pipeline} lists them in order, {@code Stage} says what a stage is,
 * and each class whose name ends in Stage is one. Callers go through {@code Forecaster} in the package {@code engine}.
 */
@Internal
package org.fertcast.demography.pipeline;

import org.fertcast.demography.core.Internal;
