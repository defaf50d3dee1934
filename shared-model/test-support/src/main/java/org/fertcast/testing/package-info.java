/** Scratch databases that the tests of several modules share. No packaged program contains this package. */
package org.fertcast.testing;
