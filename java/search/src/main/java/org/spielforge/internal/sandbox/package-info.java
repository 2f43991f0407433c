/** Internal: checking untrusted programs, and running them in child JVMs. */
@NullMarked
package org.spielforge.internal.sandbox;

import org.jspecify.annotations.NullMarked;
