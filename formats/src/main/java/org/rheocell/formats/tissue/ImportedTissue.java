package org.rheocell.formats.tissue;

import org.rheocell.engine.Tissue;
import org.rheocell.formats.Notes;

/** A tissue from a file, and what had to be done to make it one. */
public record ImportedTissue(Tissue tissue, Notes notes) {}
