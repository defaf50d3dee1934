/** The stored fits and forecasts. Part of the running system, with no Java API for users. */
package org.fertcast.evaluation.store;
