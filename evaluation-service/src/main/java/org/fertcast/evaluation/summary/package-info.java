/** What is kept so that no request reads every score or forecast. Part of the running system, with no Java API for users. */
package org.fertcast.evaluation.summary;
