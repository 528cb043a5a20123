/** Benchmarks. Not API. */
@NullMarked
package org.rheocell.benchmarks;

import org.jspecify.annotations.NullMarked;
