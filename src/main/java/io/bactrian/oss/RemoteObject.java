package io.bactrian.oss;

import org.jspecify.annotations.Nullable;

/**
 * An object as a listing shows it.
 *
 * @param modified in ISO 8601; no decision rests on it
 */
record RemoteObject(
        String key,
        long size,
        String etag,
        String modified,
        @Nullable String storageClass) {
    RemoteObject withKey(String other) {
        return new RemoteObject(other, size, etag, modified, storageClass);
    }
}
