package org.fertcast.demography.forecast;

import org.fertcast.demography.core.Parameters;
import org.fertcast.demography.core.Range;
import org.fertcast.demography.data.AgeDefinition;

/**
 * A method fitted to one population at one origin: all that a projection needs.
 *
 * @param jumpOff what {@link JumpOff} keeps of the observations
 */
public record FittedMethod(
        Provenance provenance, Range ages, AgeDefinition definition, Parameters parameters, Parameters jumpOff) {}
