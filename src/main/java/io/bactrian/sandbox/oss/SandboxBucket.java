package io.bactrian.sandbox.oss;

import io.bactrian.sandbox.Refusal;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;

/** One bucket's books, which tests and the demo read and change behind the client's back. */
public final class SandboxBucket {
    private static final long MEMORY = 128L * 1024 * 1024;

    /** The {@code headers} are those that a HEAD gives back. */
    record Item(Blob content, String modified, Map<String, String> headers) {
        String storageClass() {
            return headers.getOrDefault("x-oss-storage-class", "Standard");
        }
    }

    record Upload(String key, Map<String, String> headers, Map<Integer, Blob> parts) {}

    final String name;
    final String region;
    final String acl;
    final String created = Xml.now();
    final ConcurrentNavigableMap<String, Item> objects = new ConcurrentSkipListMap<>(SandboxBucket::byCodePoints);
    final Map<String, Upload> uploads = new ConcurrentHashMap<>();
    private final AtomicLong memory = new AtomicLong();
    private final Map<Map<String, String>, Map<String, String>> plainHeaders = new ConcurrentHashMap<>();
    private volatile boolean versioning;

    SandboxBucket(String name, String region, String acl) {
        this.name = name;
        this.region = region;
        this.acl = acl;
    }

    /** Only the setting is kept, not the earlier versions. */
    public SandboxBucket withVersioning() {
        versioning = true;
        return this;
    }

    public String acl() {
        return acl;
    }

    public List<String> keys() {
        return List.copyOf(objects.keySet());
    }

    /** An object's bytes, unless it is absent or was too large to keep. */
    public Optional<byte[]> content(String key) {
        return Optional.ofNullable(objects.get(key)).map(item -> item.content().bytes);
    }

    public long size(String key) {
        return item(key).content().size;
    }

    public String storageClass(String key) {
        return item(key).storageClass();
    }

    public String contentType(String key) {
        return item(key).headers().getOrDefault("content-type", "");
    }

    /** How many uploads in parts are neither completed nor aborted. */
    public int openUploads() {
        return uploads.size();
    }

    /** Stores an object as another client's single request would. */
    public void put(String key, byte[] content) {
        put(key, content, Map.of());
    }

    /** The same, with headers of metadata. */
    public void put(String key, byte[] content, Map<String, String> headers) {
        store(key, read(content), headers);
    }

    /** Stores an object as another client's upload in parts would. */
    public void putInParts(String key, byte[] content) {
        store(key, Blob.join(List.of(read(content)), UUID.randomUUID().toString()), Map.of());
    }

    public void remove(String key) {
        Item gone = objects.remove(key);
        memory.addAndGet(gone == null ? 0 : -gone.content().memory());
    }

    /** Does what a lifecycle rule does to unfinished uploads. */
    public void expireUploads() {
        uploads.clear();
    }

    boolean versioning() {
        return versioning;
    }

    boolean hasRoom() {
        return memory.get() < MEMORY;
    }

    Item item(String key) {
        Item item = objects.get(key);
        if (item == null) {
            throw new Refusal(404, "NoSuchKey", "The specified key does not exist.");
        }
        return item;
    }

    void store(String key, Blob content, Map<String, String> headers) {
        // A million objects share a few sets of headers, unless they carry metadata.
        boolean plain = headers.keySet().stream().noneMatch(header -> header.contains("-meta-"));
        Item old = objects.put(
                key,
                new Item(content, Xml.now(), plain ? plainHeaders.computeIfAbsent(headers, same -> same) : headers));
        memory.addAndGet(content.memory() - (old == null ? 0 : old.content().memory()));
    }

    private Blob read(byte[] content) {
        return Blob.read(new ByteArrayInputStream(content), content.length, hasRoom());
    }

    private static int byCodePoints(String left, String right) {
        for (int i = 0; i < left.length() && i < right.length(); i++) {
            if (left.charAt(i) != right.charAt(i)) {
                return left.codePointAt(i) - right.codePointAt(i);
            }
        }
        return left.length() - right.length();
    }
}
