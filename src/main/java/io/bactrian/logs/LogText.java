package io.bactrian.logs;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bactrian.core.Failure;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.HexFormat;
import org.slf4j.LoggerFactory;

/** Bytes as text, with nothing lost: a byte that the charset cannot read becomes {@code \xNN}. */
public final class LogText {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private LogText() {}

    /** The charset of that name, if logs can be in it. */
    public static Charset charset(String name) {
        try {
            Charset charset = Charset.forName(name);
            // Stateful and wide charsets give ASCII bytes another meaning, and the byte path copies those unread.
            if (charset.canEncode()
                    && !charset.name().contains("2022")
                    && "{a~".equals(new String("{a~".getBytes(US_ASCII), charset))) {
                return charset;
            }
        } catch (IllegalArgumentException e) {
            LoggerFactory.getLogger(LogText.class).debug("No charset is called {}", name);
        }
        throw Failure.invalid(
                "\"" + name + "\" is not a charset that logs can be in.", "Use a name such as UTF-8, GBK or GB18030.");
    }

    public static String decode(byte[] data, int start, int length, Charset charset) {
        String text = new String(data, start, length, charset);
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(data, start, length);
        CharBuffer out = CharBuffer.allocate(length * 4);
        while (decoder.decode(in, out, true).isError()) {
            out.put("\\x").put(HEX.toHexDigits(in.get()));
        }
        return out.flip().toString();
    }
}
