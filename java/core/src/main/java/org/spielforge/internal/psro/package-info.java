/** Internal: the PSRO loop and the built-in meta-solvers. */
@NullMarked
package org.spielforge.internal.psro;

import org.jspecify.annotations.NullMarked;
