package io.bactrian.oss.plan;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** Why a path is listed in a result. The labels are published. */
public enum FileReason {
    MISSING,
    SIZE_DIFFERS,
    CONTENT_DIFFERS,
    ONLY_IN_BUCKET,

    TOO_OLD_AND_MISSING,
    TOO_OLD_AND_DIFFERENT,
    NEWER_IN_BUCKET,
    FOLDER_LINK,
    BROKEN_LINK,
    SPECIAL_FILE,
    VANISHED,

    UNREADABLE,
    NAME_NOT_UTF8,
    INVALID_KEY,
    CHANGED_WHILE_READ,
    REQUEST_FAILED,
    NOT_CONFIRMED;

    private static final Set<FileReason> SKIPS = EnumSet.range(TOO_OLD_AND_MISSING, VANISHED);

    /** Whether leaving the path out is as intended, and so no failure. */
    public boolean isSkip() {
        return SKIPS.contains(this);
    }

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
