/** Policy-space response oracles: meta-games, meta-solvers, and random normal-form games. */
@NullMarked
package org.spielforge.psro;

import org.jspecify.annotations.NullMarked;
