/** Statistics over ensembles. Part of the program, and not API. */
@NullMarked
package org.rheocell.analysis;

import org.jspecify.annotations.NullMarked;
