/** Internal: the job runner for Apache Spark. */
@NullMarked
package org.spielforge.internal.spark;

import org.jspecify.annotations.NullMarked;
