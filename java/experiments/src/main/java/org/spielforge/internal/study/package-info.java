/** Internal: running solvers over games with ensembles, and scoring one against another. */
@NullMarked
package org.spielforge.internal.study;

import org.jspecify.annotations.NullMarked;
