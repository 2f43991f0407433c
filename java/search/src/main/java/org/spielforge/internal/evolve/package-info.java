/** Internal: the evolutionary loop, its store and its page; and distillation. */
@NullMarked
package org.spielforge.internal.evolve;

import org.jspecify.annotations.NullMarked;
