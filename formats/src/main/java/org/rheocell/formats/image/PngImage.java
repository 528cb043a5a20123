package org.rheocell.formats.image;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.Notes;

/** A PNG file, which has one frame. */
final class PngImage implements Stack {
    private static final int FIRST_CHUNK = 8;

    private final String name;
    private final Bytes file;
    private Scale scale = Scale.NONE;

    PngImage(String name, Bytes file) throws IOException {
        this.name = name;
        this.file = file;
        ByteBuffer size = file.slice(FIRST_CHUNK + 8, 8, ByteOrder.BIG_ENDIAN);
        Pixels.requireWithinLimit(name, size.getInt(), size.getInt());
        // The decoder checks no sums, and would show the first frame of an animation alone.
        String type = "";
        for (long at = FIRST_CHUNK; !type.equals("IEND"); ) {
            long length = Integer.toUnsignedLong(
                    file.slice(at, 4, ByteOrder.BIG_ENDIAN).getInt());
            ByteBuffer chunk = file.slice(at + 4, length + 8, ByteOrder.BIG_ENDIAN);
            byte[] content = Bytes.whole(chunk);
            type = new String(content, 0, 4, StandardCharsets.US_ASCII);
            CRC32 sum = new CRC32();
            sum.update(content, 0, (int) length + 4);
            if ((int) sum.getValue() != chunk.getInt((int) length + 4) && Character.isUpperCase(type.charAt(0))) {
                throw Images.damaged(name, "it fails its checksum");
            }
            if (type.equals("pHYs") && length == 9) {
                scale = Scale.ofResolution(chunk.getInt(4), chunk.getInt(8), chunk.get(12) == 1 ? 1e6 : 0);
            }
            if (type.equals("acTL")) {
                throw new BadInputException(
                        name + ": is an animated PNG; export it as a TIFF stack, or as one PNG file for each frame");
            }
            at += length + 12;
        }
    }

    @Override
    public int frames() {
        return 1;
    }

    @Override
    public Pixels frame(int index) {
        return Images.decoding(name, () -> {
            ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
            try {
                reader.setInput(new PatchedStream(file), true, true);
                BufferedImage image = reader.read(0);
                Pixels pixels = Pixels.of(image.getRaster(), true).withAspect(scale.aspect());
                return image.getColorModel() instanceof IndexColorModel palette
                        ? pixels.withBackground(background(palette))
                        : pixels;
            } finally {
                reader.dispose();
            }
        });
    }

    private static Set<Long> background(IndexColorModel palette) {
        Set<Long> transparent = Pixels.backgroundOf(palette.getMapSize(), entry -> palette.getAlpha(entry) == 0);
        return transparent.isEmpty()
                ? Pixels.backgroundOf(palette.getMapSize(), entry -> (palette.getRGB(entry) & 0xffffff) == 0)
                : transparent;
    }

    @Override
    public Scale scale() {
        return scale;
    }

    @Override
    public Notes notes() {
        return Notes.of(scale.describe());
    }
}
