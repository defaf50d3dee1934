/**
 * What a forecast can be conditioned on besides the rates up to its origin: evidence, migration and targets. This
 * package is meant for users of the library.
 */
package org.fertcast.demography.conditions;
