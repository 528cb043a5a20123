/** The energies, frictions and activities of Anand and Merkel, one small class each. */
@NullMarked
package org.rheocell.engine.force;

import org.jspecify.annotations.NullMarked;
