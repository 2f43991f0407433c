/** Internal: tables, figures and pages, in which users' text stays text. */
@NullMarked
package org.spielforge.internal.output;

import org.jspecify.annotations.NullMarked;
