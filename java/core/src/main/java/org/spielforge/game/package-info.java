/** Games, their trees, policies and policy files. */
@NullMarked
package org.spielforge.game;

import org.jspecify.annotations.NullMarked;
