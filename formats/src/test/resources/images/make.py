"""Writes this folder's images, so that ImagesTest reads files that another library wrote."""

import imagecodecs
import numpy as np
import tifffile
from PIL import Image

rows, columns = np.mgrid[:40, :48]
labels = 1 + rows // 8 * 7 + (columns + 4 * (rows // 8 % 2)) // 8
movie = np.stack([labels, labels + 40, labels + 80]).astype("u1")
grey = {"photometric": "minisblack"}

for name, kind, options in [
    ("u8-packbits", "u1", {"compression": "packbits"}),
    ("u16-lzw-predictor", "u2", {"compression": "lzw", "predictor": True}),
    ("u16-big-endian", "u2", {"byteorder": ">", "compression": "zlib"}),
    ("i32-bigtiff", "i4", {"bigtiff": True, "compression": "zlib"}),
    ("u32-strips", "u4", {"rowsperstrip": 7, "compression": "zlib"}),
    ("i64", "i8", {"compression": "zlib"}),
    ("u64-tiles", "u8", {"tile": (32, 32), "compression": "zlib"}),
    ("f32", "f4", {"compression": "zlib"}),
    ("f32-predictor", "f4", {"compression": "zlib", "predictor": True}),
    ("f64", "f8", {"compression": "lzw"}),
    ("f16", "f2", {"compression": "zlib"}),
    ("zstd", "u2", {"compression": "zstd"}),
    ("jpeg", "u1", {"compression": "jpeg"}),
]:
    tifffile.imwrite(f"{name}.tif", labels.astype(kind), **options)
tifffile.imwrite(
    "planar.tif",
    movie[[0, 0, 0]],
    photometric="rgb",
    planarconfig="separate",
    compression="zlib",
)
tifffile.imwrite("pages.tif", movie, compression="zlib", **grey)
tifffile.imwrite("imagej.tif", movie, imagej=True, metadata={"axes": "TYX"})
tifffile.imwrite(
    "imagej-one-directory.tif",
    movie,
    imagej=True,
    truncate=True,
    metadata={"axes": "TYX"},
)
tifffile.imwrite(
    "hyperstack.tif",
    np.stack([movie, movie]),
    imagej=True,
    metadata={"axes": "TZYX"},
    compression="zlib",
)
imagecodecs.imwrite("u16.png", labels.astype("u2"))
Image.fromarray(movie[0]).save(
    "animated.png", save_all=True, append_images=[Image.fromarray(movie[1])]
)

tifffile.imwrite(
    "zstd-tiles.tif",
    labels.astype("i8"),
    tile=(32, 32),
    compression="zstd",
    bigtiff=True,
)
tifffile.imwrite(
    "zstd-predictor.tif",
    movie.astype("u2"),
    compression="zstd",
    predictor=True,
    rowsperstrip=7,
    **grey,
)
with tifffile.TiffWriter("pyramid.tif") as pyramid:
    for step in (1, 2, 4):
        pyramid.write(
            labels[::step, ::step].astype("u1"), compression="zlib", metadata=None
        )
for axis in "CZ":
    tifffile.imwrite(
        f"axes-{axis}.tif",
        movie,
        compression="zlib",
        metadata={"axes": axis + "YX"},
        **grey,
    )
Image.fromarray(labels.astype("u1")).save("oblong.png", dpi=(50800, 25400))
palette = Image.fromarray(labels.astype("u1")).convert("P")
palette.putpalette(
    [
        value
        for entry in range(256)
        for value in ((0, 0, 0) if entry == 9 else (entry, 99, 200))
    ]
)
palette.save("palette.png")
planes = "".join(
    f'<TiffData FirstC="{c}" FirstT="{t}" IFD="{t}"><UUID FileName="set-{"ab"[c]}.ome.tif">urn:uuid:{c}</UUID></TiffData>'
    for c in range(2)
    for t in range(3)
)
for channel, letter in enumerate("ab"):
    described = f'<OME UUID="urn:uuid:{channel}"><Pixels SizeC="2" SizeT="3" SizeZ="1">{planes}</Pixels></OME>'
    tifffile.imwrite(
        f"set-{letter}.ome.tif",
        movie,
        description=described,
        metadata=None,
        ome=False,
        **grey,
    )
tifffile.imwrite(
    "timed.ome.tif",
    movie,
    metadata={"axes": "TYX", "Plane": {"DeltaT": [0, 1, 7]}},
    **grey,
)

np.save("u16.npy", labels.astype("u2"))
np.save("big-endian.npy", movie.astype(">i4")[:, None])
np.save("fortran.npy", np.asfortranarray(movie))
np.savez_compressed("several.npz", image=labels / 7, masks=movie.astype("f4"))
np.savez_compressed("unnamed.npz", labels, labels)
np.save("t0_seg.npy", np.array({"masks": None}))
beside = np.stack([255 - movie, movie], axis=1)
zipped = {"compression": "zlib", **grey}
tifffile.imwrite(
    "TC-imagej.tif",
    beside,
    imagej=True,
    metadata={"axes": "TCYX", "unit": "\\u03BCm"},
    resolution=(2, 2),
    **zipped,
)
tifffile.imwrite("CT.tif", beside.swapaxes(0, 1), metadata={"axes": "CTYX"}, **zipped)
minutes = {"DeltaT": [0, 1, 7, 0.5, 90, 2], "DeltaTUnit": ["min"] * 4 + ["s", "min"]}
tifffile.imwrite(
    "CT.ome.tif",
    beside.swapaxes(0, 1),
    metadata={"axes": "CTYX", "Plane": minutes},
    **zipped,
)
