package io.bactrian.logs;

import io.bactrian.core.Failure;

/** Finds damage in a pull before any of it is sent. For Bactrian's own components. */
public final class PullCheck {
    private PullCheck() {}

    /** Reads every field, so that no later step can meet one that it cannot decode. */
    public static void requireReadable(LogPull pull) {
        try (PullBytes.Lease lease = pull.bytes().open()) {
            LogFields fields = new LogFields(lease.data());
            for (LogGroup group : pull.groups()) {
                for (int tag = 0; tag < group.tagCount(); tag++) {
                    fields.openTag(group, tag);
                }
                for (int log = 0; log < group.logCount(); log++) {
                    fields.open(group, log);
                    while (fields.next()) {
                        // Moving past a field checks it.
                    }
                }
            }
        }
    }

    /** Whether the bytes are a list of exactly one group, so that any damage is inside it and not in the reply. */
    public static boolean isOneWholeGroup(PullBytes bytes) {
        try (PullBytes.Lease lease = bytes.open()) {
            WireReader list = new WireReader(lease.data()).over(0, bytes.size());
            return list.next() && list.tag == WireReader.bytesTag(1) && !list.next();
        } catch (Failure e) {
            return false;
        }
    }
}
