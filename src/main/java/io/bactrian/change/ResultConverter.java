package io.bactrian.change;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import org.apache.camel.Converter;

/** Lets a route write a result to a file or post it, with no marshalling step. */
@Converter(generateLoader = true)
public final class ResultConverter {
    private ResultConverter() {}

    @Converter
    public static byte[] toBytes(ResultBody body) {
        return body.toString().getBytes(UTF_8);
    }

    @Converter
    public static InputStream toInputStream(ResultBody body) {
        return new ByteArrayInputStream(toBytes(body));
    }
}
