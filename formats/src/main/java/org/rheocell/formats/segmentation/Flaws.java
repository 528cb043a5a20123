package org.rheocell.formats.segmentation;

import java.util.ArrayList;
import java.util.List;
import org.rheocell.formats.Problems;

/**
 * What is wrong with a frame by itself, in numbers.
 *
 * @param missing gaps the size of a cell or three, which cost their neighbours nothing
 * @param guessedHole whether a region that might be a cell was taken for a hole
 * @param seams the straight lines along which cells are cut
 * @param gapShare of the tissue, which lay between the cells and was shared out
 * @param specks per cell
 * @param islands the share of the whole cells with fewer than three neighbours
 * @param cellArea the median, in pixels
 */
public record Flaws(
        int missing,
        boolean guessedHole,
        List<String> seams,
        double gapShare,
        double specks,
        double islands,
        double cellArea) {
    private static final double WIDE_GAPS = 0.36;
    private static final double SPECKS = 0.5;
    private static final double ISLANDS = 0.1;
    private static final double SMALL_CELLS = 36;

    /** Each with its remedy. The words do not vary from frame to frame, so that a movie tells each once. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (guessedHole) {
            warnings.add(
                    "a region that is or was many times its neighbours' size is taken as a hole, such as a wound, and the cells round it are left out; give --no-holes if it is a cell. In a label image, --outside with its label ends this warning");
        }
        if (!seams.isEmpty()) {
            warnings.add(
                    "cells are cut along straight seams (" + Problems.some(seams, 4)
                            + "), as by segmenting in tiles, which biases Q and the strain; stitch the tiles' labels, or measure a part between the seams");
        }
        if (gapShare > WIDE_GAPS) {
            warnings.add(
                    "wide gaps between the cells cover over a third of the tissue, and were shared out to the nearest cells, so neighbours and shapes are partly guessed; segment the cells out to their membranes");
        }
        if (islands > ISLANDS) {
            warnings.add(
                    "many regions have fewer than three neighbours, unlike cells; see the report, and correct the segmentation");
        }
        if (specks > SPECKS) {
            warnings.add(
                    "it has many specks and threads, as interpolated labels do, which were given to the cells round them; see the report, and export or resize it without interpolation, antialiasing or overlays");
        }
        if (cellArea < SMALL_CELLS) {
            warnings.add(
                    "its cells are under six pixels wide, so their neighbours and shapes are rough; segment a finer image");
        }
        return warnings;
    }
}
