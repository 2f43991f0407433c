/** Internal: the checks of the crosscheck command. */
@NullMarked
package org.spielforge.openspiel.internal.check;

import org.jspecify.annotations.NullMarked;
