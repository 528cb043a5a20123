/** Experiment and tissue files. Part of the program, and not API. */
@NullMarked
package org.rheocell.config;

import org.jspecify.annotations.NullMarked;
