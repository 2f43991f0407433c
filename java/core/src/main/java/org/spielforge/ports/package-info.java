/** Pure-Java ports of OpenSpiel games, and the check that holds a port to its original. */
@NullMarked
package org.spielforge.ports;

import org.jspecify.annotations.NullMarked;
