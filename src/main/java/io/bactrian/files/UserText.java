package io.bactrian.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads text as people save it: UTF-8 or UTF-16, with or without a byte order mark, with any line ends. XML may
 * declare another encoding.
 */
public final class UserText {
    public static final int MAX_BYTES = 16 * 1024 * 1024;

    private static final Pattern XML_DECLARATION = Pattern.compile("\\A\\s*<\\?xml\\s[^>]*\\?>");
    private static final Pattern XML_ENCODING =
            Pattern.compile("\\A\\s*<\\?xml\\s[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");
    private static final int DECLARATION_BYTES = 200;

    private UserText() {}

    public static String read(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new Failure(ErrorCode.UnreadableFile, file + " is not a regular file.", "Name a file.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return decode(in.readNBytes(MAX_BYTES + 1), file.toString());
        } catch (IOException e) {
            throw new Failure(
                    ErrorCode.UnreadableFile,
                    "Cannot read " + Failure.reason(e) + ".",
                    "Check the path and its permissions.",
                    e);
        }
    }

    /** Decodes the bytes of a file called {@code name}. Lines of the result end in a line feed. */
    public static String decode(byte[] bytes, String name) {
        if (bytes.length > MAX_BYTES) {
            throw new Failure(
                    ErrorCode.FileTooLarge, name + " is larger than 16 MiB.", "Check that it is the right file.");
        }
        Charset charset = charsetOf(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        boolean malformed =
                charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
        String decoded = text.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
        if (malformed) {
            throw new MalformedFile(
                    ErrorCode.UnsupportedEncoding,
                    new Place(name, lineAt(decoded, decoded.length())),
                    "this is not " + charset + " text. The file is cut short, or in a legacy code page such as GBK or"
                            + " Windows-1252.",
                    "Save it as UTF-8.");
        }
        if (decoded.indexOf('\0') >= 0) {
            throw new Failure(
                    ErrorCode.UnsupportedEncoding, name + " holds NUL bytes, so it is not text.", "Save it as UTF-8.");
        }
        return decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
    }

    /** For a parser of XML that is decoded already, so that the encoding which it declares no longer holds. */
    public static String withoutXmlDeclaration(String text) {
        return XML_DECLARATION.matcher(text).replaceFirst(found -> found.group().replaceAll("[^\n]", ""));
    }

    static int lineAt(String text, int position) {
        return (int) text.chars().limit(position).filter(c -> c == '\n').count() + 1;
    }

    /** Whether an editor or a download left this file behind, so that a folder scan must pass it by. */
    public static boolean isLeftover(Path file) {
        return String.valueOf(file.getFileName())
                .matches("(?is)[.#~].*|.*(~|\\.(bak|orig|old|tmp|swp|swo|part|crdownload))");
    }

    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2) {
            return UTF_8;
        }
        int first = bytes[0] & 0xFF;
        int second = bytes[1] & 0xFF;
        if ((first == 0xFF && second == 0xFE) || (first != 0 && second == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        if ((first == 0xFE && second == 0xFF) || (first == 0 && second != 0)) {
            return StandardCharsets.UTF_16BE;
        }
        return declared(bytes).filter(charset -> !isSavedAsUtf8(bytes, charset)).orElse(UTF_8);
    }

    private static Optional<Charset> declared(byte[] bytes) {
        Matcher found =
                XML_ENCODING.matcher(new String(bytes, 0, Math.min(bytes.length, DECLARATION_BYTES), ISO_8859_1));
        return Optional.ofNullable(found.find() ? found.group(1) : null)
                .filter(Charset::isSupported)
                .map(Charset::forName)
                // GB2312 is the label that Windows gives its superset.
                .map(charset -> charset.name().equals("GB2312") ? Charset.forName("GBK") : charset)
                .filter(charset -> charset.canEncode() && "<".getBytes(charset).length == 1);
    }

    /**
     * Editors change a file's encoding and leave its declaration. Text in a code page is almost never valid UTF-8,
     * except that a few Chinese words, such as the one for "folder", read as accented letters.
     */
    private static boolean isSavedAsUtf8(byte[] bytes, Charset declared) {
        String text = new String(bytes, UTF_8);
        return text.indexOf('\uFFFD') < 0
                && (declared.newEncoder().maxBytesPerChar() == 1 || text.chars().anyMatch(c -> c >= 0x800));
    }
}
