package io.bactrian.sandbox.oss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.Request;
import io.bactrian.sandbox.SandboxService;
import io.bactrian.sandbox.Signing;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks V4 signatures, in OSS's own form and in S3's. */
final class Signatures {
    private static final Pattern AUTHORIZATION = Pattern.compile(
            "(OSS4|AWS4)-HMAC-SHA256 Credential=([^/]+)/((\\d{8})/([^/]+)/"
                    + "(?:oss/aliyun_v4_request|s3/aws4_request))(?:, ?(?:Additional|Signed)Headers=([^,]+))?, ?Signature=(\\w+)");
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final Duration MOST_SKEW = Duration.ofMinutes(15);

    private record AccessKey(String secret, String token, Instant expires) {}

    private final Map<String, AccessKey> accessKeys = new ConcurrentHashMap<>(
            Map.of(SandboxService.ACCESS_KEY, new AccessKey(SandboxService.SECRET_KEY, "", Instant.MAX)));
    private final Map<String, byte[]> keys = new ConcurrentHashMap<>();

    void accept(String id, String secret, String token, Instant expires) {
        accessKeys.put(id, new AccessKey(secret, token, expires));
    }

    /** Returns the region that the request was signed for. */
    String check(Request request, Resource resource) {
        Matcher claim = AUTHORIZATION.matcher(request.header("authorization"));
        if (!claim.matches()) {
            throw new Refusal(403, "AccessDenied", "The request has no V4 signature.");
        }
        AccessKey caller = accessKeys.get(claim.group(2));
        if (caller == null || !caller.token().equals(request.header("x-oss-security-token"))) {
            throw new Refusal(
                    403, "InvalidAccessKeyId", "The OSS Access Key Id you provided does not exist in our records.");
        }
        if (caller.expires().isBefore(Instant.now())) {
            throw new Refusal(403, "SecurityTokenExpired", "The temporary key has run out.");
        }
        boolean oss = claim.group(1).equals("OSS4");
        String time = request.header(oss ? "x-oss-date" : "x-amz-date");
        checkTime(time, claim.group(4));
        String named = requireNonNullElse(claim.group(6), "");
        String canonical = oss ? ossRequest(request, resource, named) : s3Request(request, named);
        String scope = claim.group(3);
        byte[] key = keys.computeIfAbsent(
                claim.group(1) + claim.group(2) + scope,
                unused -> Signing.derivedKey((oss ? "aliyun_v4" : "AWS4") + caller.secret(), scope));
        if (!sign(claim.group(1), key, time, scope, canonical).equals(claim.group(7))) {
            throw new Refusal(
                    403,
                    "SignatureDoesNotMatch",
                    "The request signature we calculated does not match the signature you provided.");
        }
        return claim.group(5);
    }

    static String sign(String form, byte[] key, String time, String scope, String canonicalRequest) {
        String digest = Signing.digest("SHA-256", canonicalRequest.getBytes(UTF_8));
        return HexFormat.of()
                .formatHex(
                        Signing.hmac("HmacSHA256", key, String.join("\n", form + "-HMAC-SHA256", time, scope, digest)));
    }

    private static void checkTime(String time, String day) {
        Instant sent;
        try {
            sent = TIME.parse(time, Instant::from);
        } catch (DateTimeParseException e) {
            throw new Refusal(403, "AccessDenied", "OSS authentication requires a valid date.");
        }
        if (!time.startsWith(day)) {
            throw new Refusal(400, "InvalidArgument", "Invalid signing date in Authorization header.");
        }
        if (Duration.between(sent, Instant.now()).abs().compareTo(MOST_SKEW) > 0) {
            throw new Refusal(
                    403,
                    "RequestTimeTooSkewed",
                    "The difference between the request time and the current time is too large.");
        }
    }

    private static String ossRequest(Request request, Resource resource, String additional) {
        if (!request.header("x-oss-content-sha256").equals("UNSIGNED-PAYLOAD")) {
            throw new Refusal(400, "InvalidArgument", "x-oss-content-sha256 must be UNSIGNED-PAYLOAD.");
        }
        List<String> named = List.of(additional.split(";"));
        String headers = lines(
                request.headers().keySet().stream()
                        .filter(name -> name.startsWith("x-oss-")
                                || name.equals("content-type")
                                || name.equals("content-md5")
                                || named.contains(name)),
                request);
        return String.join(
                "\n",
                request.method(),
                resource.canonicalPath(),
                query(request, ""),
                headers,
                additional,
                "UNSIGNED-PAYLOAD");
    }

    private static String s3Request(Request request, String signed) {
        return String.join(
                "\n",
                request.method(),
                request.rawPath(),
                query(request, "="),
                lines(Stream.of(signed.split(";")), request),
                signed,
                request.header("x-amz-content-sha256"));
    }

    private static String lines(Stream<String> names, Request request) {
        return names.map(name -> name + ":" + request.header(name).strip() + "\n")
                .collect(Collectors.joining());
    }

    private static String query(Request request, String afterEmpty) {
        return request.query().entrySet().stream()
                .map(pair -> Signing.encode(pair.getKey())
                        + (pair.getValue().isEmpty() ? afterEmpty : "=" + Signing.encode(pair.getValue())))
                .collect(Collectors.joining("&"));
    }
}
