package org.rheocell.engine.internal.mesh;

import java.util.Arrays;
import org.rheocell.engine.CellTraits;
import org.rheocell.engine.internal.state.Archive;

/** The {@link CellTraits} of a mesh's cells, in flat arrays. */
public final class Traits {
    /** How fast the preferred perimeter falls below 0, per unit of growth, to close a cell that outlives its time. */
    private static final double PURSE_STRING = 4;

    private static final double TIGHTEST = 8;

    public final int[] id;
    public final int[] mother;
    public final int[] type;
    public final double[] growth;

    /** False for a plain tissue, whose cells are known by their numbers. */
    public boolean present;

    Traits(int cells) {
        id = new int[cells];
        mother = new int[cells];
        type = new int[cells];
        growth = new double[cells];
        Arrays.setAll(id, c -> c);
        Arrays.fill(mother, -1);
    }

    public CellTraits of(int c) {
        return new CellTraits(id[c], mother[c], type[c], growth[c]);
    }

    public void set(int c, CellTraits traits) {
        id[c] = traits.id();
        mother[c] = traits.mother();
        type[c] = traits.type();
        growth[c] = traits.growth();
        present = true;
    }

    void take(int c, Traits source, int from) {
        id[c] = source.id[from];
        mother[c] = source.mother[from];
        type[c] = source.type[from];
        growth[c] = source.growth[from];
        present = source.present;
    }

    /** The factor on a0: from 1 to 2 in a growing cell, and to 0 in a dying one. */
    public double size(int c) {
        return size(growth[c]);
    }

    public static double size(double growth) {
        return growth == 0 ? 1 : Math.max(0, Math.min(2, 1 + growth));
    }

    /** Whether the cell's a0 or p0 still changes as it ages. */
    public boolean isChanging(int c) {
        return growth[c] != 0 && growth[c] < 1 && growth[c] > -1 - TIGHTEST / PURSE_STRING;
    }

    /** p0 goes with √a0. That alone leaves a small cell held open by its neighbours' tensions, so it then falls on. */
    public double perimeter(int c, double p0) {
        if (growth[c] == 0) {
            return p0;
        }
        double scaled = p0 * Math.sqrt(size(c));
        return growth[c] > 0
                ? scaled
                : Math.min(p0, scaled) - Math.min(TIGHTEST, PURSE_STRING * Math.max(0, -1 - growth[c]));
    }

    void store(Archive archive) {
        present = archive.keep("traits", present);
        if (present) {
            archive.keepInPlace("id", id);
            archive.keepInPlace("mother", mother);
            archive.keepInPlace("type", type);
            archive.keepInPlace("growth", growth);
        }
    }
}
