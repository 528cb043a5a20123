"""Hands an array to the program, as an uncompressed BigTIFF with one page for each frame."""

import struct
from pathlib import Path

import numpy as np

from ._errors import InputError

_SAMPLE_FORMATS = {"u": 1, "i": 2, "f": 3}
_LONG8 = 16
_MOST_COLOURS = 4


def write(path: Path, images: object) -> None:
    try:
        frames = np.ma.filled(np.asanyarray(images), 0).squeeze()
    except ValueError:
        raise InputError("the frames differ in size; give arrays of one shape") from None
    if frames.ndim not in (2, 3) or frames.shape[-1] <= _MOST_COLOURS or not frames.size:
        raise InputError(
            f"an array of shape {frames.shape} is no image or movie; give labels with the axes (y, x) or (time, y, x), "
            "and without an axis for colours, channels or depth"
        )
    if frames.dtype.kind not in "buif":
        raise InputError(f"an array of {frames.dtype} holds no labels; give whole numbers, or a skeleton of booleans")
    kind = np.dtype({"b": "u1", "f": "f8"}.get(frames.dtype.kind, frames.dtype.str)).newbyteorder("<")
    pages = frames.reshape(-1, *frames.shape[-2:])
    with path.open("wb") as file:
        file.write(struct.pack("<2sHHHQ", b"II", 43, 8, 0, 16))
        for number, page in enumerate(pages, 1):
            pixels = page.astype(kind).tobytes()
            height, width = page.shape
            # Width, height, bits, no compression, black at 0, the strip's place, samples, its rows and bytes, format.
            tags = {256: width, 257: height, 258: 8 * kind.itemsize, 259: 1, 262: 1, 273: 0, 277: 1, 278: height}
            tags |= {279: len(pixels), 339: _SAMPLE_FORMATS[kind.kind]}
            tags[273] = file.tell() + 16 + 20 * len(tags)
            file.write(struct.pack("<Q", len(tags)))
            for tag, value in tags.items():
                file.write(struct.pack("<HHQQ", tag, _LONG8 if tag in (273, 279) else 4, 1, value))
            file.write(struct.pack("<Q", 0 if number == len(pages) else tags[273] + len(pixels)))
            file.write(pixels)
