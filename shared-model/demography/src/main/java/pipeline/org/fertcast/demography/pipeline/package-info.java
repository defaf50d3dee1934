/**
 * The stages through which every forecast goes. {@code Pipeline} lists them in order, {@code Stage} says what a stage is,
 * and each class whose name ends in Stage is one. Callers go through {@code Forecaster} in the package {@code engine}.
 *
 * <p>The <em>origin</em> is the last year of rates that a forecast may see. A <em>whole</em> is a population that is the
 * sum of its <em>parts</em>, such as a nation and its regions. The <em>pool</em> is what a method learns from all
 * populations. A fit's <em>jump-off</em> holds what is needed of the data beside the method's parameters: the women,
 * the births of past cohorts, and the years known from totals. To <em>project</em> a fit is to make its forecast.
 */
@Internal
package org.fertcast.demography.pipeline;

import org.fertcast.demography.core.Internal;
