/**
 * The real-time record: forecasts as they were issued, and how they moved. Part of the running system, with no Java
 * API for users.
 */
package org.fertcast.evaluation.issued;
