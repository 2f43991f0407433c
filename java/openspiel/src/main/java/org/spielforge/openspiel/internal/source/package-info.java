/** Internal: game strings, Gambit files and the tree cache. */
@NullMarked
package org.spielforge.openspiel.internal.source;

import org.jspecify.annotations.NullMarked;
