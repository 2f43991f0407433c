/** Engines, and the solvers that they start. Begin at {@link org.spielforge.FastEngine}. */
@NullMarked
package org.spielforge;

import org.jspecify.annotations.NullMarked;
