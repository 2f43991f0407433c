/** Benchmarks, which {@code scripts/benchmark} runs beside OpenSpiel and LiteEFG. */
@NullMarked
package org.spielforge.benchmarks;

import org.jspecify.annotations.NullMarked;
