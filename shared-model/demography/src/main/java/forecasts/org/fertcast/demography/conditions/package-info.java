/**
 * What a forecast can be conditioned on besides the rates up to its origin: later data (such as monthly births), an
 * assumption about migration, and a user's targets (such as a TFR in 2050). This package is meant for users of the
 * library.
 */
package org.fertcast.demography.conditions;
