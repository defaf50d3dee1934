/**
 * Scenarios: future rates that follow from the user's assumptions and have no bands. This package is meant for users of
 * the library.
 */
package org.fertcast.demography.scenario;
