package org.rheocell.config.plugin;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.rheocell.engine.Force;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.text.TextFiles;

/** Loads one plug-in from the very bytes that are hashed, so that a file which changes later changes nothing. */
final class PluginLoader extends ClassLoader {
    static final String NAME = "plug-in";

    private final Map<String, byte[]> entries;
    private final ResourceUrls urls;

    private PluginLoader(Map<String, byte[]> entries) {
        super(NAME, Force.class.getClassLoader());
        this.entries = entries;
        urls = new ResourceUrls(entries);
    }

    static Plugin load(Path path) {
        byte[] bytes = TextFiles.readBytes(path, FileLimits.DATA_BYTES);
        String file = String.valueOf(path.getFileName());
        boolean jar = bytes.length > 1 && bytes[0] == 'P' && bytes[1] == 'K';
        if (!jar && !file.toLowerCase(Locale.ROOT).endsWith(".java")) {
            throw new BadInputException("--plugin: " + path + " is neither a .java file nor a jar; name one of those");
        }
        Map<String, byte[]> entries = jar ? unpack(path, bytes) : SourceCompiler.compile(path, TextFiles.decode(bytes));
        try {
            PluginLoader loader = new PluginLoader(entries);
            Plugin.Loaded code = new ForceFinder(new PluginFiles(entries), loader).code(loader);
            return new Plugin(file, sha256(bytes), code.forces(), Optional.of(bytes), Optional.of(code), List.of());
        } catch (BadInputException e) {
            throw new BadInputException(path + ": " + e.getMessage());
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new BadInputException(path + ": holds a damaged class; build or copy it again");
        } catch (UnsupportedClassVersionError e) {
            throw new BadInputException(path + ": is compiled for a newer Java than this "
                    + Runtime.version().feature() + "; compile it with --release 17");
        } catch (ClassNotFoundException | LinkageError e) {
            throw new BadInputException(path + ": cannot be loaded (" + e.getMessage()
                    + "); put all that it needs, but for Rheocell, into one jar");
        }
    }

    private static String sha256(byte[] bytes) {
        try {
            return HexFormat.of()
                    .formatHex(
                            java.security.MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (java.security.NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Map<String, byte[]> unpack(Path path, byte[] bytes) {
        Map<String, byte[]> entries = new TreeMap<>();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(bytes))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                entries.put(entry.getName(), in.readAllBytes());
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(path + ": is a damaged jar; build or copy it again");
        }
        return entries;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] bytes = entries.get(name.replace('.', '/') + PluginFiles.CLASS);
        if (bytes == null) {
            throw new ClassNotFoundException(name);
        }
        return defineClass(name, bytes, 0, bytes.length);
    }

    /** The plug-in's own come first, since it cannot know which names the program uses. */
    @Override
    public @Nullable URL getResource(String name) {
        URL own = findResource(name);
        return own == null ? super.getResource(name) : own;
    }

    @Override
    protected @Nullable URL findResource(String name) {
        return urls.find(name);
    }

    @Override
    protected Enumeration<URL> findResources(String name) {
        return Collections.enumeration(Stream.ofNullable(findResource(name)).toList());
    }
}
