/**
 * The evaluation service: stores results, scores them and serves them. Part of the running system, with no Java API
 * for users.
 */
package org.fertcast.evaluation;
