/**
 * Stores incoming events, scores forecasts and finishes runs. Part of the running system, with no Java API for users.
 */
package org.fertcast.evaluation.intake;
