/**
 * OpenSpiel's games, and the engine that runs on its own states. Begin at {@link
 * org.spielforge.openspiel.OpenSpielGame}.
 */
@NullMarked
package org.spielforge.openspiel;

import org.jspecify.annotations.NullMarked;
