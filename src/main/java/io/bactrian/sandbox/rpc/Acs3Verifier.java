package io.bactrian.sandbox.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.Request;
import io.bactrian.sandbox.Signing;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Checks ACS3-HMAC-SHA256 requests: the key, its token, the date, the body's hash, the signature and the nonce. */
final class Acs3Verifier {
    private static final String ALGORITHM = "ACS3-HMAC-SHA256";
    private static final Pattern AUTHORIZATION =
            Pattern.compile(ALGORITHM + " Credential=([^,]+),SignedHeaders=([^,]+),Signature=([0-9a-f]{64})");
    private static final Duration ALLOWED_SKEW = Duration.ofMinutes(15);

    private record Key(String secret, String token) {}

    private final Map<String, Key> keys = new ConcurrentHashMap<>();
    private final Map<String, Instant> nonces = new LinkedHashMap<>();

    void accept(String id, String secret, String token) {
        keys.put(id, new Key(secret, token));
    }

    void revoke(String id) {
        keys.remove(id);
    }

    void verify(Request request) {
        Matcher authorization = AUTHORIZATION.matcher(request.header("authorization"));
        if (!authorization.matches()) {
            throw incomplete("The Authorization header is missing or malformed.");
        }
        Key key = keys.get(authorization.group(1));
        if (key == null) {
            throw new Refusal(404, "InvalidAccessKeyId.NotFound", "Specified access key is not found.");
        }
        if (!key.token().equals(request.header("x-acs-security-token"))) {
            throw new Refusal(400, "InvalidSecurityToken.MismatchWithAccessKey", "The token is not this key's.");
        }
        checkDate(request.header("x-acs-date"));
        String canonical = canonical(request, List.of(authorization.group(2).split(";", -1)));
        String toSign = ALGORITHM + "\n" + Signing.digest("SHA-256", canonical.getBytes(UTF_8));
        String expected =
                HexFormat.of().formatHex(Signing.hmac("HmacSHA256", key.secret().getBytes(UTF_8), toSign));
        if (!expected.equals(authorization.group(3))) {
            throw new Refusal(400, "SignatureDoesNotMatch", "Specified signature does not match our calculation.");
        }
        spend(request.header("x-acs-signature-nonce"));
    }

    private static String canonical(Request request, List<String> signed) {
        for (String name : request.headers().keySet()) {
            boolean mustBeSigned = name.equals("host") || name.equals("content-type") || name.startsWith("x-acs-");
            if (mustBeSigned && !signed.contains(name)) {
                throw incomplete("The header " + name + " is not signed.");
            }
        }
        String bodyHash = Signing.digest("SHA-256", request.body());
        if (!bodyHash.equals(request.header("x-acs-content-sha256"))) {
            throw new Refusal(400, "ContentSHA256NotMatched", "The body does not match x-acs-content-sha256.");
        }
        String query = request.query().entrySet().stream()
                .map(pair -> Signing.encode(pair.getKey()) + "=" + Signing.encode(pair.getValue()))
                .collect(Collectors.joining("&"));
        String headers = signed.stream()
                .sorted()
                .map(name -> name + ":" + request.header(name).strip() + "\n")
                .collect(Collectors.joining());
        return String.join(
                "\n", request.method(), request.rawPath(), query, headers, String.join(";", signed), bodyHash);
    }

    private static void checkDate(String date) {
        try {
            Instant sent = Instant.parse(date);
            if (Duration.between(sent, Instant.now()).abs().compareTo(ALLOWED_SKEW) > 0) {
                throw new Refusal(400, "InvalidTimeStamp.Expired", "Specified time stamp or date value is expired.");
            }
        } catch (DateTimeParseException e) {
            throw new Refusal(400, "InvalidTimeStamp.Format", "Specified time stamp or date value is malformed.");
        }
    }

    private synchronized void spend(String nonce) {
        if (nonce.isEmpty()) {
            throw incomplete("The header x-acs-signature-nonce is missing.");
        }
        Instant forgotten = Instant.now().minus(ALLOWED_SKEW.multipliedBy(2));
        for (Iterator<Instant> oldest = nonces.values().iterator();
                oldest.hasNext() && oldest.next().isBefore(forgotten); ) {
            oldest.remove();
        }
        if (nonces.putIfAbsent(nonce, Instant.now()) != null) {
            throw new Refusal(400, "SignatureNonceUsed", "Specified signature nonce was used already.");
        }
    }

    private static Refusal incomplete(String message) {
        return new Refusal(400, "IncompleteSignature", message);
    }
}
