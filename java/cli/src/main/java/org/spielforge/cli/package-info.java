/** The command line. Its flags, JSON keys and exit statuses are public; its classes are not. */
@NullMarked
package org.spielforge.cli;

import org.jspecify.annotations.NullMarked;
