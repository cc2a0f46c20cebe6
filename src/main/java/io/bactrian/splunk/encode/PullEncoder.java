package io.bactrian.splunk.encode;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import io.bactrian.logs.LogEvent;
import io.bactrian.logs.LogEvents;
import io.bactrian.logs.LogFields;
import io.bactrian.logs.LogGroup;
import io.bactrian.logs.LogPull;
import io.bactrian.logs.PullBytes;
import io.bactrian.logs.Routing;
import io.bactrian.logs.bytes.JsonBuffer;
import io.bactrian.logs.bytes.Unfolding;
import java.nio.charset.Charset;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The byte path: from a pull's protobuf to envelopes, with no String or Map for a field. */
final class PullEncoder implements Events {
    private static final byte[] EVENT_START = "{\"event\":{".getBytes(US_ASCII);
    private static final byte[] TIME_START = "\"},\"time\":".getBytes(US_ASCII);
    private static final byte[] FIELDS_START = ",\"fields\":{".getBytes(US_ASCII);

    private final LogPull pull;
    private final EnvelopeFormat format;
    private final Charset charset;
    private final PullBytes.Lease lease;
    private final byte[] data;
    private final LogFields fields;
    private final Iterator<LogGroup> groups;
    private final byte[] envelopeEnd;
    // What a group's logs share, encoded once. Each is a run of members whose last string is still open.
    private final JsonBuffer groupMembers = new JsonBuffer(256);
    private final JsonBuffer groupIndexed = new JsonBuffer(16);
    private final JsonBuffer indexed = new JsonBuffer(16);
    private final Unfolding unfolding = new Unfolding();
    private KeyTable keys;
    private @Nullable LogGroup group;
    private @Nullable LogEvents groupAsMaps;
    private String groupId = "";
    private boolean groupNeedsMaps;
    private int log;
    private long groupStamp;
    private long logStamp;

    PullEncoder(LogPull pull, int first, EnvelopeFormat format) {
        this.pull = pull;
        this.format = format;
        charset = requireNonNullElse(format.charset(), pull.charset());
        lease = pull.bytes().open();
        data = lease.data();
        fields = new LogFields(data);
        groups = pull.groups().iterator();
        keys = new KeyTable(format, charset);
        envelopeEnd = format.ending(Routing.NONE);
        log = first;
    }

    @Override
    public boolean writeNext(JsonBuffer out) {
        while (group == null || log >= group.logCount()) {
            if (!groups.hasNext()) {
                return false;
            }
            log -= group == null ? 0 : group.logCount();
            group = groups.next();
            openGroup(group);
        }
        if (keys.isFull()) {
            keys = new KeyTable(format, charset);
            openGroup(group);
        }
        int start = out.size();
        if (groupNeedsMaps || !writeLog(group, out)) {
            out.truncate(start);
            writeAsMap(group, out);
        }
        log++;
        return true;
    }

    private void openGroup(LogGroup opened) {
        groupStamp++;
        groupAsMaps = null;
        groupNeedsMaps = false;
        groupMembers.truncate(0);
        groupIndexed.truncate(0);
        addToGroup(
                keys.name(LogEvent.TOPIC),
                opened.topic().start(),
                opened.topic().length());
        addToGroup(
                keys.name(LogEvent.SOURCE),
                opened.source().start(),
                opened.source().length());
        KeyTable.Key key = keys.beforeTags();
        for (int tag = 0; tag < opened.tagCount(); tag++) {
            fields.openTag(opened, tag);
            key = keys.tagAfter(key, data, fields.keyStart(), fields.keyLength());
            addToGroup(key.name, fields.valueStart(), fields.valueLength());
        }
        pull.origin().labels().forEach(this::addLabel);
        if (format.eventId()) {
            groupId = pull.groupId(opened, data);
            keys.name(EnvelopeFormat.EVENT_ID).group = groupStamp;
        }
    }

    private void addLabel(String label, String value) {
        KeyTable.Name name = keys.name(label);
        addToGroup(name, 0, 0);
        groupMembers.writeEscaped(value);
        if (name.indexed) {
            groupIndexed.writeEscaped(value);
        }
    }

    /** The id comes first, since Splunk extracts fields only from the start of a long event. */
    private void writeId(JsonBuffer out) {
        KeyTable.Name id = keys.name(EnvelopeFormat.EVENT_ID);
        String text = groupId + log;
        out.write(id.opening);
        out.writeText(text);
        if (id.indexed) {
            indexed.write(id.opening);
            indexed.writeText(text);
        }
    }

    private void addToGroup(KeyTable.Name name, int start, int length) {
        groupNeedsMaps |= name.group == groupStamp || (name.unfolded && Unfolding.mayBeJson(data, start, length));
        name.group = groupStamp;
        writeMember(name, start, length, groupMembers);
        if (name.indexed) {
            writeMember(name, start, length, groupIndexed);
        }
    }

    /** Writes a log, unless one of its names repeats; that is rare enough to leave to the map path. */
    private boolean writeLog(LogGroup current, JsonBuffer out) {
        long stamp = ++logStamp;
        indexed.truncate(0);
        // Every member starts by closing the string before it, so the first overwrites the end of the opening.
        out.write(EVENT_START, 0, EVENT_START.length - 2);
        int first = out.size();
        if (format.eventId()) {
            writeId(out);
        }
        fields.open(current, log);
        KeyTable.Key key = keys.beforeFields();
        int afterJson = -1;
        while (fields.next()) {
            key = keys.fieldAfter(key, data, fields.keyStart(), fields.keyLength());
            KeyTable.Name name = key.name;
            if (name.log == stamp || name.group == groupStamp) {
                return false;
            }
            name.log = stamp;
            int member = out.size();
            boolean json = name.unfolded && writeUnfolded(name, out);
            if (!json) {
                writeMember(name, fields.valueStart(), fields.valueLength(), out);
            }
            if (member == afterJson) {
                // Embedded JSON leaves no string to close.
                out.removeAt(member);
            }
            afterJson = json ? out.size() : -1;
            if (name.indexed) {
                writeMember(name, fields.valueStart(), fields.valueLength(), indexed);
            }
        }
        out.write(groupMembers.array(), afterJson < 0 ? 0 : 1, groupMembers.size() - (afterJson < 0 ? 0 : 1));
        out.array()[first] = ':';
        out.array()[first + 1] = '{';
        writeEnd(out);
        return true;
    }

    private void writeMember(KeyTable.Name name, int start, int length, JsonBuffer out) {
        out.write(name.opening);
        out.writeEscaped(data, start, length, charset);
    }

    private boolean writeUnfolded(KeyTable.Name name, JsonBuffer out) {
        int start = out.size();
        out.write('"');
        out.write(name.label);
        boolean embedded = unfolding.write(data, fields.valueStart(), fields.valueLength(), charset, out);
        if (!embedded) {
            out.truncate(start);
        }
        return embedded;
    }

    private void writeEnd(JsonBuffer out) {
        out.write(TIME_START);
        out.writeTime(fields.seconds(), fields.nanos());
        if (indexed.size() + groupIndexed.size() > 0) {
            writeIndexed(out);
        }
        out.write(envelopeEnd);
    }

    private void writeIndexed(JsonBuffer out) {
        indexed.write(groupIndexed.array(), 0, groupIndexed.size());
        out.write(FIELDS_START);
        out.write(indexed.array(), 2, indexed.size() - 2);
        out.write('"');
        out.write('}');
    }

    private void writeAsMap(LogGroup current, JsonBuffer out) {
        if (groupAsMaps == null) {
            groupAsMaps = new LogEvents(data, charset, current, groupId, pull.origin());
        }
        LogEvent event = groupAsMaps.get(log);
        new MapEncoder(format).write(event, event.id(), out);
    }

    @Override
    public void close() {
        lease.close();
    }
}
