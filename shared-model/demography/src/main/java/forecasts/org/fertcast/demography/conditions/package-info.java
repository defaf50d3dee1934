/** For users: what a forecast is conditioned on beside the rates up to its origin. Evidence, migration and targets. */
package org.fertcast.demography.conditions;
