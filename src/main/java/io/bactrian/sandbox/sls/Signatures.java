package io.bactrian.sandbox.sls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.Request;
import io.bactrian.sandbox.SandboxService;
import io.bactrian.sandbox.Signing;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks the key, the clock and the V1 or V4 signature of a request. */
final class Signatures {
    private static final Pattern V1 = Pattern.compile("LOG ([^:]+):(.+)");
    private static final Pattern V4 = Pattern.compile(
            "SLS4-HMAC-SHA256 Credential=([^/]+)/([0-9]{8}/[^/]+/sls/aliyun_v4_request),Signature=(.+)");
    private static final DateTimeFormatter V4_TIME = DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmssX");
    private static final Duration MAX_SKEW = Duration.ofMinutes(15);

    private record Key(String secret, String token) {}

    private final Map<String, Key> keys = new ConcurrentHashMap<>();
    private final Set<String> expired = ConcurrentHashMap.newKeySet();
    private volatile Duration clockAhead = Duration.ZERO;

    Signatures() {
        addKey(SandboxService.ACCESS_KEY, SandboxService.SECRET_KEY, null);
    }

    void addKey(String id, String secret, @Nullable String token) {
        keys.put(id, new Key(secret, requireNonNullElse(token, "")));
        expired.remove(id);
    }

    void expireKey(String id) {
        expired.add(id);
    }

    void skewClock(Duration ahead) {
        clockAhead = ahead;
    }

    void check(Request request) {
        Matcher v1 = V1.matcher(request.header("authorization"));
        Matcher v4 = V4.matcher(request.header("authorization"));
        if (v1.matches()) {
            checkV1(request, secret(request, v1.group(1)), v1.group(2));
        } else if (v4.matches()) {
            checkV4(request, secret(request, v4.group(1)), v4.group(2), v4.group(3));
        } else {
            throw new Refusal(401, "Unauthorized", "The Authorization header is missing or malformed.");
        }
        if (!request.header("x-log-apiversion").equals("0.6.0")) {
            throw new Refusal(400, "InvalidAPIVersion", "x-log-apiversion must be 0.6.0.");
        }
    }

    private String secret(Request request, String id) {
        Key key = keys.get(id);
        if (key == null) {
            throw new Refusal(401, "Unauthorized", "AccessKeyId not found: " + id);
        }
        if (expired.contains(id)) {
            throw new Refusal(401, "Unauthorized", "The security token you provided has expired.");
        }
        if (!key.token().equals(request.header("x-acs-security-token"))) {
            throw new Refusal(401, "Unauthorized", "The security token you provided is invalid.");
        }
        return key.secret();
    }

    private void checkV1(Request request, String secret, String signature) {
        checkClock(request.header("date"), DateTimeFormatter.RFC_1123_DATE_TIME);
        if (!request.header("x-log-signaturemethod").equals("hmac-sha1")) {
            throw new Refusal(400, "InvalidSignatureMethod", "x-log-signaturemethod must be hmac-sha1.");
        }
        String md5 = request.header("content-md5");
        if (!md5.isEmpty() || request.body().length > 0) {
            requireMatch(
                    "Content-MD5", md5, Signing.digest("MD5", request.body()).toUpperCase(Locale.ROOT));
        }
        String query = joined(request.query(), "&", (name, value) -> name + "=" + value);
        String text = String.join(
                "\n",
                request.method(),
                md5,
                request.header("content-type"),
                request.header("date"),
                joined(signedHeaders(request, Set.of()), "\n", (name, value) -> name + ":" + value),
                request.rawPath() + (query.isEmpty() ? "" : "?" + query));
        requireMatch(
                "signature",
                signature,
                Base64.getEncoder().encodeToString(Signing.hmac("HmacSHA1", secret.getBytes(UTF_8), text)));
    }

    private void checkV4(Request request, String secret, String scope, String signature) {
        String time = request.header("x-log-date");
        checkClock(time, V4_TIME);
        requireMatch("date of the scope", scope.substring(0, 8), time.substring(0, 8));
        String bodyHash = Signing.digest("SHA-256", request.body());
        requireMatch("x-log-content-sha256", request.header("x-log-content-sha256"), bodyHash);
        Map<String, String> headers = signedHeaders(request, Set.of("content-type", "host"));
        String canonical = String.join(
                "\n",
                request.method(),
                request.rawPath(),
                joined(
                        request.query(),
                        "&",
                        (name, value) -> value.isEmpty() ? name : name + "=" + Signing.encode(value)),
                joined(headers, "", (name, value) -> name + ":" + value + "\n"),
                String.join(";", headers.keySet()),
                bodyHash);
        String text = String.join(
                "\n", "SLS4-HMAC-SHA256", time, scope, Signing.digest("SHA-256", canonical.getBytes(UTF_8)));
        byte[] key = Signing.derivedKey("aliyun_v4" + secret, scope);
        requireMatch("signature", signature, HexFormat.of().formatHex(Signing.hmac("HmacSHA256", key, text)));
    }

    private void checkClock(String time, DateTimeFormatter format) {
        Instant sent;
        try {
            sent = format.parse(time, Instant::from);
        } catch (DateTimeParseException e) {
            throw new Refusal(400, "InvalidDateFormat", "The date is missing or malformed: " + time);
        }
        if (Duration.between(sent, Instant.now().plus(clockAhead)).abs().compareTo(MAX_SKEW) > 0) {
            throw new Refusal(400, "RequestTimeTooSkewed", "Request time exceeds server time more than 15 minutes.");
        }
    }

    private static Map<String, String> signedHeaders(Request request, Set<String> also) {
        Map<String, String> signed = new TreeMap<>(request.headers());
        signed.keySet()
                .removeIf(name -> !(name.startsWith("x-log-") || name.startsWith("x-acs-") || also.contains(name)));
        return signed;
    }

    private static String joined(Map<String, String> pairs, String separator, BinaryOperator<String> form) {
        return pairs.entrySet().stream()
                .map(pair -> form.apply(pair.getKey(), pair.getValue()))
                .collect(Collectors.joining(separator));
    }

    private static void requireMatch(String what, String given, String expected) {
        if (!given.equals(expected)) {
            throw new Refusal(401, "SignatureNotMatch", "The " + what + " does not match the request.");
        }
    }
}
