/** The keys that a calibration varies, and the experiments of its rounds. */
@NullMarked
package org.rheocell.config.calibration;

import org.jspecify.annotations.NullMarked;
