/** Counterfactual regret minimization: the three update rules, and the built-in variants. */
@NullMarked
package org.spielforge.cfr;

import org.jspecify.annotations.NullMarked;
