package io.bactrian.sandbox.sls;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Builds one log group, with no check on what it holds:
 * {@code new LogGroupBuilder().topic("t").log().field("k", "v").log(1700000000, 250).field("k", "w")}.
 */
public final class LogGroupBuilder {
    private final UnknownFieldSet.Builder group = UnknownFieldSet.newBuilder();
    private final List<UnknownFieldSet.Builder> logs = new ArrayList<>();

    public LogGroupBuilder topic(String topic) {
        return topic(topic.getBytes(UTF_8));
    }

    public LogGroupBuilder topic(byte[] topic) {
        group.addField(Wire.GROUP_TOPIC, one(topic));
        return this;
    }

    public LogGroupBuilder source(String source) {
        return source(source.getBytes(UTF_8));
    }

    public LogGroupBuilder source(byte[] source) {
        group.addField(Wire.GROUP_SOURCE, one(source));
        return this;
    }

    public LogGroupBuilder tag(String key, String value) {
        return tag(key.getBytes(UTF_8), value.getBytes(UTF_8));
    }

    public LogGroupBuilder tag(byte[] key, byte[] value) {
        group.mergeLengthDelimitedField(Wire.GROUP_TAG, pair(key, value));
        return this;
    }

    /** Begins a log of this second. */
    public LogGroupBuilder log() {
        return log(Instant.now().getEpochSecond());
    }

    /** Begins a log that has no fraction of a second. */
    public LogGroupBuilder log(long epochSecond) {
        logs.add(UnknownFieldSet.newBuilder()
                .addField(
                        Wire.LOG_TIME,
                        UnknownFieldSet.Field.newBuilder()
                                .addVarint(epochSecond)
                                .build()));
        return this;
    }

    public LogGroupBuilder log(long epochSecond, int nanos) {
        log(epochSecond);
        lastLog()
                .addField(
                        Wire.LOG_NANOS,
                        UnknownFieldSet.Field.newBuilder().addFixed32(nanos).build());
        return this;
    }

    /** Adds a field to the log begun last. A key may repeat. */
    public LogGroupBuilder field(String key, String value) {
        return field(key, value.getBytes(UTF_8));
    }

    public LogGroupBuilder field(String key, byte[] value) {
        return field(key.getBytes(UTF_8), value);
    }

    public LogGroupBuilder field(byte[] key, byte[] value) {
        lastLog().mergeLengthDelimitedField(Wire.LOG_CONTENT, pair(key, value));
        return this;
    }

    /** The LogGroup message. */
    public byte[] encode() {
        List<ByteString> encoded =
                logs.stream().map(log -> log.build().toByteString()).toList();
        return group.addField(Wire.GROUP_LOG, Wire.field(encoded)).build().toByteArray();
    }

    private UnknownFieldSet.Builder lastLog() {
        return logs.get(logs.size() - 1);
    }

    private static ByteString pair(byte[] key, byte[] value) {
        return UnknownFieldSet.newBuilder()
                .addField(Wire.PAIR_KEY, one(key))
                .addField(Wire.PAIR_VALUE, one(value))
                .build()
                .toByteString();
    }

    private static UnknownFieldSet.Field one(byte[] value) {
        return Wire.field(List.of(ByteString.copyFrom(value)));
    }
}
