/** Events, the journal and the run directory. Part of the program, and not API. */
@NullMarked
package org.rheocell.persistence;

import org.jspecify.annotations.NullMarked;
