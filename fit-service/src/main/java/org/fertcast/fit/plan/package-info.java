/** Works out the jobs of a release. Part of the running system, with no Java API for users. */
package org.fertcast.fit.plan;
