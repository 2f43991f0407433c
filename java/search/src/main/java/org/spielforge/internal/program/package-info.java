/** Internal: programs as text, their declared mechanisms, and edits to them. */
@NullMarked
package org.spielforge.internal.program;

import org.jspecify.annotations.NullMarked;
