/** Internal: the CFR loop, the built-in rules and their fused kernels. */
@NullMarked
package org.spielforge.internal.cfr;

import org.jspecify.annotations.NullMarked;
