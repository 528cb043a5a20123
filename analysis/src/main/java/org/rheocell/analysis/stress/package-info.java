/** Infers tensions, pressures and the stress from the force balance of a segmented image. */
@NullMarked
package org.rheocell.analysis.stress;

import org.jspecify.annotations.NullMarked;
