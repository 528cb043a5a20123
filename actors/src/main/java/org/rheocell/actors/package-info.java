/** Supervisors, tissue actors and the aggregator. Part of the program, and not API. */
@NullMarked
package org.rheocell.actors;

import org.jspecify.annotations.NullMarked;
