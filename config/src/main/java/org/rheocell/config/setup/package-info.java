/** A sweep point as typed values, which is all that the other modules see of an experiment's keys. */
@NullMarked
package org.rheocell.config.setup;

import org.jspecify.annotations.NullMarked;
