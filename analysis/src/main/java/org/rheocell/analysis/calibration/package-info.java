/** Fits an experiment's keys to measured data, with their uncertainty. */
@NullMarked
package org.rheocell.analysis.calibration;

import org.jspecify.annotations.NullMarked;
