package io.bactrian.sandbox.oss;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.Request;
import io.bactrian.sandbox.Signing;
import java.net.URLDecoder;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a request is about. Either part may be empty. */
record Resource(String bucket, String key) {
    private static final Pattern BUCKET_HOST = Pattern.compile("([a-z0-9-]+)\\.oss-.*");

    /** Reads the bucket from a custom domain, from the host's first label, or else from the path. */
    static Resource of(Request request, Map<String, String> bucketsByDomain) {
        String host = request.header("host").replaceFirst(":\\d+$", "");
        // A plus in a path is a plus.
        String path = URLDecoder.decode(request.rawPath().replace("+", "%2B"), UTF_8);
        path = path.startsWith("/") ? path.substring(1) : path;
        Matcher named = BUCKET_HOST.matcher(host);
        String bucket = named.matches() ? named.group(1) : bucketsByDomain.get(host);
        if (bucket != null) {
            return new Resource(bucket, path);
        }
        String[] parts = path.split("/", 2);
        if (host.startsWith("oss-") && !path.isEmpty()) {
            throw new Refusal(403, "SecondLevelDomainForbidden", "Please use virtual hosted style to access.");
        }
        return new Resource(parts[0], parts.length > 1 ? parts[1] : "");
    }

    String canonicalPath() {
        return Signing.encode(bucket.isEmpty() ? "/" : "/" + bucket + "/" + key).replace("%2F", "/");
    }
}
