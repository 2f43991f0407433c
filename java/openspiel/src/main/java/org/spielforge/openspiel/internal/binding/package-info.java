/** Internal: everything that touches JNA. */
@NullMarked
package org.spielforge.openspiel.internal.binding;

import org.jspecify.annotations.NullMarked;
