/** Internal: game trees as flat arrays. */
@NullMarked
package org.spielforge.internal.tree;

import org.jspecify.annotations.NullMarked;
