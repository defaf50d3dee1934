/** The measurements behind docs/performance.md. It has no Java API for users. */
package org.fertcast.benchmarks;
