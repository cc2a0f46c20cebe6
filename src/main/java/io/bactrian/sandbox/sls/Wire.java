package io.bactrian.sandbox.sls;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import io.bactrian.sandbox.Refusal;
import java.util.List;

/** The protobuf messages of a log group, by their field numbers. */
final class Wire {
    static final int LIST_GROUP = 1;
    static final int GROUP_LOG = 1;
    static final int GROUP_TOPIC = 3;
    static final int GROUP_SOURCE = 4;
    static final int GROUP_TAG = 6;
    static final int LOG_TIME = 1;
    static final int LOG_CONTENT = 2;
    static final int LOG_NANOS = 4;
    static final int PAIR_KEY = 1;
    static final int PAIR_VALUE = 2;

    /** A log's content, or a group's tag. */
    record Pair(ByteString key, ByteString value) {}

    private Wire() {}

    static UnknownFieldSet parse(ByteString message) {
        try {
            return UnknownFieldSet.parseFrom(message);
        } catch (InvalidProtocolBufferException e) {
            throw malformed();
        }
    }

    static List<ByteString> values(UnknownFieldSet message, int field) {
        return message.getField(field).getLengthDelimitedList();
    }

    static List<Pair> pairs(UnknownFieldSet message, int field) {
        return values(message, field).stream()
                .map(Wire::parse)
                .map(pair -> new Pair(required(values(pair, PAIR_KEY)), required(values(pair, PAIR_VALUE))))
                .toList();
    }

    static <T> T required(List<T> values) {
        if (values.isEmpty()) {
            throw malformed();
        }
        return values.get(values.size() - 1);
    }

    static UnknownFieldSet.Field field(List<ByteString> values) {
        UnknownFieldSet.Field.Builder field = UnknownFieldSet.Field.newBuilder();
        values.forEach(field::addLengthDelimited);
        return field.build();
    }

    static Refusal malformed() {
        return new Refusal(400, "PostBodyInvalid", "Protobuffer content cannot be parsed.");
    }
}
