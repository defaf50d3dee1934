/**
 * Runs the studies that reproduce published papers, and stores their results. Part of the running system, with no Java
 * API for users.
 */
package org.fertcast.evaluation.study;
