/**
 * Calls a webhook when all the forecasting jobs of a data release have ended. Part of the running system, with no Java
 * API for users.
 */
package org.fertcast.evaluation.webhook;
