package io.bactrian.sandbox.oss;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.Request;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One request about one object. */
record ObjectRequest(SandboxBucket bucket, String key, Request request) {
    private static final int SMALLEST_PART = 100 * 1024;
    private static final Pattern PART = Pattern.compile("(?s)<Part>(.*?)</Part>");
    private static final Pattern RANGE = Pattern.compile("bytes=(\\d{1,9})-(\\d{0,9})");
    private static final DateTimeFormatter HTTP_TIME = DateTimeFormatter.ofPattern(
                    "EEE, dd MMM uuuu HH:mm:ss 'GMT'", Locale.US)
            .withZone(ZoneOffset.UTC);
    private static final Set<String> STORAGE_CLASSES =
            Set.of("Standard", "IA", "Archive", "ColdArchive", "DeepColdArchive");

    Reply answer(String action) {
        if (key.startsWith("/") || key.startsWith("\\") || key.getBytes(UTF_8).length > 1023) {
            throw new Refusal(400, "InvalidObjectName", "The specified object is not valid.");
        }
        return switch (action) {
            case "PutObject" -> store(body(1), headers(), Reply.empty(200));
            case "HeadObject" -> describe(Reply.empty(200).header("Content-Length", bucket.size(key)));
            case "GetObject" -> describe(download());
            case "DeleteObject" -> {
                bucket.remove(key);
                yield Reply.empty(204);
            }
            case "InitiateMultipartUpload" -> initiate();
            case "UploadPart" -> putPart();
            case "CompleteMultipartUpload" -> complete();
            case "AbortMultipartUpload" -> {
                bucket.uploads.remove(request.query("uploadId"), upload());
                yield Reply.empty(204);
            }
            default -> throw OssSandbox.notServed();
        };
    }

    /** The body of an object, or of its n-th part. */
    private Blob body(int nth) {
        String length = request.header("content-length");
        if (length.isEmpty() && request.header("transfer-encoding").isEmpty()) {
            throw new Refusal(411, "MissingContentLength", "You must provide the Content-Length HTTP header.");
        }
        long size = length.isEmpty() ? 0 : Long.parseLong(length);
        Blob body = Blob.read(request.stream(), size, bucket.hasRoom() && nth * size <= Blob.LARGEST_KEPT);
        String md5 = request.header("content-md5");
        if (!md5.isEmpty()
                && !md5.equals(Base64.getEncoder().encodeToString(HexFormat.of().parseHex(body.etag)))) {
            throw new Refusal(400, "InvalidDigest", "The Content-MD5 you specified was invalid.");
        }
        return body;
    }

    private Map<String, String> headers() {
        Map<String, String> kept = new HashMap<>(request.headers());
        kept.keySet()
                .removeIf(name -> !name.contains("-meta-")
                        && !name.equals("content-type")
                        && !name.equals("x-oss-storage-class"));
        if (!STORAGE_CLASSES.contains(kept.getOrDefault("x-oss-storage-class", "Standard"))) {
            throw new Refusal(400, "InvalidArgument", "No such storage class.");
        }
        return Map.copyOf(kept);
    }

    private Reply store(Blob content, Map<String, String> headers, Reply reply) {
        bucket.store(key, content, headers);
        return content.describe(bucket.versioning() ? reply.header("x-oss-version-id", UUID.randomUUID()) : reply);
    }

    private Reply describe(Reply reply) {
        SandboxBucket.Item item = bucket.item(key);
        item.headers().forEach(reply::header);
        return item.content().describe(reply).header("Last-Modified", HTTP_TIME.format(Instant.parse(item.modified())));
    }

    private Reply download() {
        byte[] bytes = bucket.item(key).content().bytes;
        if (bytes == null) {
            throw new Refusal(501, "NotImplemented", "The sandbox kept only the checksums of this object.");
        }
        Matcher range = RANGE.matcher(request.header("range"));
        if (range.matches()) {
            int first = Integer.parseInt(range.group(1));
            int last = range.group(2).isEmpty() ? bytes.length - 1 : Integer.parseInt(range.group(2));
            if (first <= last && last < bytes.length) {
                return new Reply(206, Arrays.copyOfRange(bytes, first, last + 1))
                        .header("Content-Range", "bytes " + first + "-" + last + "/" + bytes.length);
            }
        }
        return new Reply(200, bytes);
    }

    private Reply initiate() {
        String id = UUID.randomUUID().toString().replace("-", "").toUpperCase(Locale.ROOT);
        bucket.uploads.put(id, new SandboxBucket.Upload(key, headers(), new ConcurrentHashMap<>()));
        return echo("InitiateMultipartUploadResult").add("UploadId", id).reply(200);
    }

    private Reply putPart() {
        if (!request.query("partNumber").matches("[1-9]\\d{0,3}|10000")) {
            throw new Refusal(400, "InvalidArgument", "Part number must be an integer between 1 and 10000, inclusive.");
        }
        int number = Integer.parseInt(request.query("partNumber"));
        Blob part = body(number);
        upload().parts().put(number, part);
        return part.describe(Reply.empty(200));
    }

    private Reply complete() {
        SandboxBucket.Upload upload = upload();
        List<Blob> parts = new ArrayList<>();
        int previous = 0;
        for (Matcher named = PART.matcher(request.text()); named.find(); ) {
            int number = Integer.parseInt(field(named.group(1), "<PartNumber>(\\d{1,5})<"));
            if (number <= previous) {
                throw new Refusal(400, "InvalidPartOrder", "The list of parts was not in ascending order.");
            }
            Blob part = upload.parts().get(number);
            if (part == null
                    || !part.etag.equalsIgnoreCase(field(named.group(1), "<ETag>(?:\"|&quot;|&#34;)?(\\w+)"))) {
                throw new Refusal(400, "InvalidPart", "One or more of the specified parts could not be found.");
            }
            parts.add(part);
            previous = number;
        }
        if (parts.isEmpty()) {
            throw malformed();
        }
        if (parts.stream().limit(parts.size() - 1L).anyMatch(part -> part.size < SMALLEST_PART)) {
            throw new Refusal(400, "EntityTooSmall", "Your proposed upload is smaller than the minimum allowed size.");
        }
        bucket.uploads.remove(request.query("uploadId"));
        Blob whole = Blob.join(parts, request.query("uploadId"));
        return store(
                whole,
                upload.headers(),
                echo("CompleteMultipartUploadResult")
                        .add("ETag", '"' + whole.etag + '"')
                        .reply(200));
    }

    private static String field(String xml, String pattern) {
        return Pattern.compile(pattern)
                .matcher(xml)
                .results()
                .findFirst()
                .orElseThrow(ObjectRequest::malformed)
                .group(1);
    }

    private static Refusal malformed() {
        return new Refusal(400, "MalformedXML", "The XML you provided was not well-formed.");
    }

    private Xml echo(String root) {
        return new Xml(root).add("Bucket", bucket.name).add("Key", Listings.shown(request, key));
    }

    private SandboxBucket.Upload upload() {
        SandboxBucket.Upload upload = bucket.uploads.get(request.query("uploadId"));
        if (upload == null || !upload.key().equals(key)) {
            throw new Refusal(404, "NoSuchUpload", "The specified upload does not exist.");
        }
        return upload;
    }
}
