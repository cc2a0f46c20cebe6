package io.bactrian.oss.plan;

import java.time.Instant;

/**
 * Which files {@code maxAge} holds back: old ones that an earlier run has already met. A renamed file keeps its old
 * time, so a file that is new under its path counts whatever its age.
 *
 * @param start files that were modified before this are old
 * @param arrivalsFrom a file that the ledger lacks is new if its change time, which a rename moves, is not before this
 */
public record AgeLimit(Instant start, Instant arrivalsFrom) {
    public static final AgeLimit NONE = new AgeLimit(Instant.MIN, Instant.MIN);

    public boolean excludes(FileFacts file) {
        LedgerEntry known = file.known();
        return file.stamp().modified().isBefore(start)
                && (known != null
                        ? known.describes(file.stamp())
                        : file.stamp().changed().isBefore(arrivalsFrom));
    }
}
