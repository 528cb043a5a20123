/** Finds the settings that are valid, but probably not meant. */
@NullMarked
package org.rheocell.config.warnings;

import org.jspecify.annotations.NullMarked;
