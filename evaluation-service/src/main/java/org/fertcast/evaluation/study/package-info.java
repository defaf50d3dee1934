/** Runs and keeps the papers' studies. Part of the running system, with no Java API for users. */
package org.fertcast.evaluation.study;
