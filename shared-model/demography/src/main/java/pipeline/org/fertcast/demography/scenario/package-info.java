/** Rates under the user's assumptions, without bands. Meant for users of the library. */
package org.fertcast.demography.scenario;
