/** Internal: compiling and loading users' Java. */
@NullMarked
package org.spielforge.internal.load;

import org.jspecify.annotations.NullMarked;
