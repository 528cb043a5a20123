/** Warnings of settings that are valid, but probably not meant. */
@NullMarked
package org.rheocell.cli.warnings;

import org.jspecify.annotations.NullMarked;
