package org.spielforge.internal.psro;

import org.spielforge.psro.MetaSolver;

/** Marks a meta-solver whose answer depends on the game alone, so that it can be reused. */
interface Timeless extends MetaSolver {}
