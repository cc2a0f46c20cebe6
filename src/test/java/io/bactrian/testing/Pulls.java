package io.bactrian.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import io.bactrian.logs.BufferPool;
import io.bactrian.logs.LogPull;
import io.bactrian.logs.Origin;
import io.bactrian.logs.PullBytes;
import io.bactrian.sandbox.sls.LogGroupBuilder;
import java.nio.charset.Charset;
import java.util.List;
import java.util.OptionalLong;
import net.jpountz.lz4.LZ4Factory;

/** Pulls that no service was asked for. */
public final class Pulls {
    public static final Origin ORIGIN = new Origin("project", "store", 0, "MA==", OptionalLong.of(0));

    private Pulls() {}

    public static LogPull of(LogGroupBuilder group) {
        return of(ORIGIN, UTF_8, List.of(group.encode()));
    }

    public static LogPull of(Origin origin, Charset charset, List<byte[]> groups) {
        UnknownFieldSet.Field.Builder list = UnknownFieldSet.Field.newBuilder();
        groups.forEach(group -> list.addLengthDelimited(ByteString.copyFrom(group)));
        byte[] raw =
                UnknownFieldSet.newBuilder().addField(1, list.build()).build().toByteArray();
        PullBytes bytes =
                new PullBytes(LZ4Factory.safeInstance().fastCompressor().compress(raw), raw.length, new BufferPool(0));
        return new LogPull(origin, bytes, groups.size(), charset, null);
    }
}
