/**
 * What Fertcast tells a user about data and results, as codes with arguments. Code decides by a notice's code and never
 * by its sentence. Meant for users of the library.
 */
package org.fertcast.demography.notice;
