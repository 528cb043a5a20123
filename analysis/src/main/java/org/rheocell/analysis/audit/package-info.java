/** Finds what makes a run's numbers other than those of the material that was asked for. */
@NullMarked
package org.rheocell.analysis.audit;

import org.jspecify.annotations.NullMarked;
