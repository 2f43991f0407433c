/** Internal: independent jobs, where they run, and the store that keeps their results. */
@NullMarked
package org.spielforge.internal.jobs;

import org.jspecify.annotations.NullMarked;
