/** Internal: the paper's experiments and claims. */
@NullMarked
package org.spielforge.internal.paper;

import org.jspecify.annotations.NullMarked;
