/** The command line: one class per command. Not Java API. */
@NullMarked
package org.rheocell.cli;

import org.jspecify.annotations.NullMarked;
