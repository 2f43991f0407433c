/** Internal: the sequence form, and the passes over it. */
@NullMarked
package org.spielforge.internal.form;

import org.jspecify.annotations.NullMarked;
