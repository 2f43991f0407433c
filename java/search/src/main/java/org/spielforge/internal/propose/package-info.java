/** Internal: what proposes edits: language models, a command, or the mutator. */
@NullMarked
package org.spielforge.internal.propose;

import org.jspecify.annotations.NullMarked;
