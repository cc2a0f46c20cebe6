package io.bactrian.sandbox.oss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.Request;
import io.bactrian.sandbox.Signing;
import java.util.Base64;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Pages of objects, in the first and the second version of the request. */
final class Listings {
    // The plus and the padding catch a client that forgets to decode the token.
    private static final String TOKEN_MARK = "+=";

    private Listings() {}

    static int pageSize(Request request) {
        String size = request.query().getOrDefault("max-keys", "100");
        if (!size.matches("[1-9]\\d{0,2}|1000")) {
            throw new Refusal(400, "InvalidArgument", "Argument max-keys must be an integer between 1 and 1000.");
        }
        return Integer.parseInt(size);
    }

    /** Encodes a key if the request asks for that. */
    static String shown(Request request, String text) {
        return request.query("encoding-type").equals("url") ? Signing.encode(text) : text;
    }

    static Reply page(SandboxBucket bucket, Request request) {
        boolean second = request.query("list-type").equals("2");
        String prefix = request.query("prefix");
        String delimiter = request.query("delimiter");
        int size = pageSize(request);
        Xml xml = new Xml("ListBucketResult").add("Name", bucket.name).add("Prefix", shown(request, prefix));
        xml.add("MaxKeys", size).add("Delimiter", shown(request, delimiter));
        if (!request.query("encoding-type").isEmpty()) {
            xml.add("EncodingType", request.query("encoding-type"));
        }
        String last = second ? startOfSecondVersion(request) : request.query("marker");
        int count = 0;
        Map.Entry<String, SandboxBucket.Item> next = following(bucket, prefix, delimiter, last);
        for (; next != null && count < size; next = following(bucket, prefix, delimiter, last), count++) {
            String folder = folderOf(next.getKey(), prefix, delimiter);
            last = folder == null ? next.getKey() : folder;
            if (folder == null) {
                describe(xml, shown(request, last), next.getValue(), !second);
            } else {
                xml.open("CommonPrefixes").add("Prefix", shown(request, last)).close();
            }
        }
        xml.add("IsTruncated", next != null);
        if (next != null) {
            String token = TOKEN_MARK + Base64.getEncoder().encodeToString(last.getBytes(UTF_8));
            xml.add(second ? "NextContinuationToken" : "NextMarker", shown(request, second ? token : last));
        }
        return (second ? xml.add("KeyCount", count) : xml).reply(200);
    }

    private static String startOfSecondVersion(Request request) {
        String token = request.query("continuation-token");
        if (token.isEmpty()) {
            return request.query("start-after");
        }
        if (!token.matches("\\+=[A-Za-z0-9+/]+=*")) {
            throw new Refusal(400, "InvalidArgument", "The continuation token is not valid.");
        }
        return new String(Base64.getDecoder().decode(token.substring(TOKEN_MARK.length())), UTF_8);
    }

    private static Map.@Nullable Entry<String, SandboxBucket.Item> following(
            SandboxBucket bucket, String prefix, String delimiter, String last) {
        Map.Entry<String, SandboxBucket.Item> next;
        if (!last.isEmpty() && last.startsWith(prefix)) {
            boolean pastFolder = last.equals(folderOf(last, prefix, delimiter));
            next = bucket.objects.higherEntry(pastFolder ? last + Character.toString(Character.MAX_CODE_POINT) : last);
        } else {
            next = requireNonNull(bucket.objects.comparator()).compare(last, prefix) > 0
                    ? null
                    : bucket.objects.ceilingEntry(prefix);
        }
        return next != null && next.getKey().startsWith(prefix) ? next : null;
    }

    private static @Nullable String folderOf(String key, String prefix, String delimiter) {
        int end = delimiter.isEmpty() ? -1 : key.indexOf(delimiter, prefix.length());
        return end < 0 ? null : key.substring(0, end + delimiter.length());
    }

    private static void describe(Xml xml, String key, SandboxBucket.Item item, boolean withOwner) {
        xml.open("Contents")
                .add("Key", key)
                .add("LastModified", item.modified())
                .add("ETag", '"' + item.content().etag + '"')
                .add("Type", item.content().etag.contains("-") ? "Multipart" : "Normal")
                .add("Size", item.content().size)
                .add("StorageClass", item.storageClass());
        (withOwner ? xml.owner() : xml).close();
    }
}
