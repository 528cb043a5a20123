package org.rheocell.formats.image;

import java.nio.file.Path;
import org.rheocell.formats.BadInputException;

/** Formats that hold labels but are not read, each with the Python that hands its array over. */
final class ForeignFormats {
    private ForeignFormats() {}

    /** It is a pickle, and opening one runs whatever code it holds. */
    static BadInputException pickle(String name) {
        if (!name.endsWith("_seg.npy")) {
            return refusal(
                    name,
                    "a NumPy file of Python objects, which is not opened, as that could run code. If you trust it",
                    "import numpy as np",
                    "labels = np.stack(list(np.load(" + quoted(name) + ", allow_pickle=True)))");
        }
        return refusal(
                name,
                "Cellpose's _seg.npy, a pickle, which is not opened, as that could run code. Cellpose writes masks that are read with --save_tif. If you trust these files",
                "import numpy as np, pathlib, re",
                "files = sorted(pathlib.Path("
                        + quoted(String.valueOf(Path.of(name).toAbsolutePath().getParent())) + ").glob(\"*_seg.npy\"),",
                "               key=lambda f: [int(n) for n in re.findall(r\"\\d+\", f.name)])",
                "labels = [np.load(f, allow_pickle=True).item()[\"masks\"] for f in files]");
    }

    static BadInputException zarr(String name) {
        return refusal(
                name,
                "a Zarr or OME-Zarr store, which is not read. With the path of its labels in place of labels/cells/0, or with ... for a store of one array",
                "import zarr",
                "labels = zarr.open(" + quoted(name) + ", mode=\"r\")[\"labels/cells/0\"][:].squeeze()");
    }

    static BadInputException hdf5(String name) {
        return refusal(
                name,
                "an HDF5 file, which is not read. With the name of its dataset in place of labels",
                "import h5py",
                "labels = h5py.File(" + quoted(name) + ")[\"labels\"][:].squeeze()");
    }

    static BadInputException rois(String name) {
        return refusal(
                name,
                "an archive of ImageJ's ROIs, which holds outlines and no labels. With your image's height and width in place of 1024",
                "import numpy as np, roifile, skimage.draw",
                "rois = roifile.roiread(" + quoted(name) + ")",
                "frames = [max(1, roi.t_position or roi.position) for roi in rois]",
                "labels = np.zeros((max(frames), 1024, 1024), np.int32)",
                "for k, (roi, frame) in enumerate(zip(rois, frames), 1):",
                "    x, y = roi.coordinates().T",
                "    labels[frame - 1][skimage.draw.polygon(y - 0.5, x - 0.5, labels.shape[1:])] = k");
    }

    private static String quoted(String path) {
        return '"' + path.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private static BadInputException refusal(String name, String kind, String imports, String... lines) {
        return new BadInputException(
                name + ": is " + kind + ", measure it from Python:\n    " + imports + ", rheocell\n    "
                        + String.join("\n    ", lines) + "\n    rheocell.measure(labels, \"runs/measured\")");
    }
}
