/** Steady values, flow curves and the harmonics of oscillations. */
@NullMarked
package org.rheocell.analysis.rheometry;

import org.jspecify.annotations.NullMarked;
