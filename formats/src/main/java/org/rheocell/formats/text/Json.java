package org.rheocell.formats.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rheocell.formats.BadInputException;
import org.rheocell.formats.FileLimits;
import org.rheocell.formats.Problems;

/** The project's JSON: strict about repeated keys, and with doubles that print alike on every Java version. */
public final class Json {
    public static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(FileLimits.NESTING)
                    .build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION, StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private static final ObjectMapper MAPPER =
            new ObjectMapper(FACTORY).enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private static final ObjectReader VALUES = MAPPER.reader().without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private static final Pattern START = Pattern.compile("\\s*(\\{|/[/*])");

    private Json() {}

    /** Whether it begins as an object does, after any comments. */
    public static boolean looksLike(String text) {
        return START.matcher(text).lookingAt() && (!text.stripLeading().startsWith("//") || text.contains("{"));
    }

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    /** The name is that of the file, for messages. */
    public static JsonNode parse(String name, String text) {
        try {
            return MAPPER.readTree(text);
        } catch (JsonProcessingException e) {
            throw invalid(name, e);
        }
    }

    /** Opens a parser. */
    @FunctionalInterface
    public interface Source {
        JsonParser open() throws IOException;
    }

    /** Reads the value that a parser is at, up to its last token. */
    @FunctionalInterface
    public interface Reader<T> {
        T read(JsonParser in) throws IOException;
    }

    /** As {@link #parse}, for a document that is too long for a tree. */
    public static <T> T read(String name, Source source, Reader<T> reader) {
        try (JsonParser in = source.open()) {
            in.nextToken();
            T value = reader.read(in);
            if (in.nextToken() != null) {
                throw new JsonParseException(in, "text follows the closing brace");
            }
            return value;
        } catch (IOException e) {
            throw invalid(name, e);
        }
    }

    /** The value that a parser is at, as a tree. */
    public static JsonNode value(JsonParser in) throws IOException {
        return VALUES.readTree(in);
    }

    private static BadInputException invalid(String name, IOException e) {
        JsonLocation at = e instanceof JsonProcessingException json ? json.getLocation() : null;
        return new BadInputException(name + (at == null ? "" : ":" + at.getLineNr()) + ": " + Documents.describe(e));
    }

    /** Puts a number, or null where it is undefined: JSON has no NaN. */
    public static ObjectNode put(ObjectNode object, String key, double value) {
        return Double.isFinite(value) ? object.put(key, value) : object.putNull(key);
    }

    public static String pretty(JsonNode node) {
        try {
            DefaultPrettyPrinter printer =
                    new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n"));
            return MAPPER.writer(printer).writeValueAsString(node) + "\n";
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Whether it is that format, or an earlier version of it. Later versions only add optional keys. */
    public static boolean isKnown(String format, String latest) {
        int slash = latest.indexOf('/') + 1;
        return IntStream.rangeClosed(1, Integer.parseInt(latest.substring(slash)))
                .anyMatch(version -> format.equals(latest.substring(0, slash) + version));
    }

    public static void requireFormat(String name, JsonNode root, String known) {
        String format = root.path("format").asText();
        if (!isKnown(format, known)) {
            boolean newer = format.startsWith(known.substring(0, known.indexOf('/') + 1));
            throw new BadInputException(name + ": format: " + Problems.quote(format) + " is not " + known + "; "
                    + (newer ? "use a newer Rheocell" : "check that it is the right file"));
        }
    }

    /** Text as a JSON string, which is a YAML one too. */
    public static String quoted(String text) {
        return MAPPER.getNodeFactory().textNode(text).toString();
    }
}
