package io.bactrian.oss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.aliyun.oss.common.auth.Credentials;
import com.aliyun.oss.common.comm.RequestMessage;
import com.aliyun.oss.common.utils.BinaryUtil;
import com.aliyun.oss.common.utils.HttpUtil;
import com.aliyun.oss.internal.OSSHeaders;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * The SDK's V4 signature, with its date and key worked out once a second. The SDK does that for each request, which
 * is a fifth of the work of sending a small file.
 */
final class Signer {
    private static final String ALGORITHM = "OSS4-HMAC-SHA256";
    private static final String PAYLOAD = "UNSIGNED-PAYLOAD";
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private record Moment(Credentials credentials, long second, String time, String scope, SecretKeySpec key) {}

    private final String region;
    private volatile @Nullable Moment last;

    Signer(String region) {
        this.region = region;
    }

    void sign(RequestMessage request, Credentials credentials, Instant now) {
        Moment moment = moment(credentials, now);
        request.addHeader(OSSHeaders.OSS_DATE, moment.time());
        request.addHeader(OSSHeaders.OSS_CONTENT_SHA256, PAYLOAD);
        if (credentials.useSecurityToken()) {
            request.addHeader(OSSHeaders.OSS_SECURITY_TOKEN, credentials.getSecurityToken());
        }
        String digest = HexFormat.of()
                .formatHex(BinaryUtil.calculateSha256(canonical(request).getBytes(UTF_8)));
        byte[] signature = hmac(moment.key(), String.join("\n", ALGORITHM, moment.time(), moment.scope(), digest));
        request.addHeader(
                OSSHeaders.AUTHORIZATION,
                ALGORITHM + " Credential=" + credentials.getAccessKeyId() + "/" + moment.scope() + ",Signature="
                        + HexFormat.of().formatHex(signature));
    }

    private Moment moment(Credentials credentials, Instant now) {
        Moment moment = last;
        if (moment == null
                || moment.second() != now.getEpochSecond()
                || !moment.credentials().equals(credentials)) {
            String time = TIME.format(now);
            List<String> scope = List.of(time.substring(0, 8), region, "oss", "aliyun_v4_request");
            SecretKeySpec key = key(("aliyun_v4" + credentials.getSecretAccessKey()).getBytes(UTF_8));
            for (String part : scope) {
                key = key(hmac(key, part));
            }
            moment = new Moment(credentials, now.getEpochSecond(), time, String.join("/", scope), key);
            last = moment;
        }
        return moment;
    }

    private static String canonical(RequestMessage request) {
        String path = request.getBucket() == null
                ? "/"
                : "/" + request.getBucket() + "/" + requireNonNullElse(request.getKey(), "");
        StringJoiner query = new StringJoiner("&");
        new TreeMap<>(request.getParameters())
                .forEach((name, value) -> query.add(
                        value == null || value.isEmpty() ? name : name + "=" + HttpUtil.urlEncode(value, false)));
        Map<String, String> signed = new TreeMap<>();
        request.getHeaders().forEach((header, value) -> {
            String name = header.toLowerCase(Locale.ROOT);
            if (name.startsWith("x-oss-") || name.equals("content-type") || name.equals("content-md5")) {
                signed.put(name, name + ":" + value.trim() + "\n");
            }
        });
        return String.join(
                "\n",
                request.getMethod().name(),
                HttpUtil.urlEncode(path, true),
                query.toString(),
                String.join("", signed.values()),
                "",
                PAYLOAD);
    }

    private static SecretKeySpec key(byte[] bytes) {
        return new SecretKeySpec(bytes, "HmacSHA256");
    }

    private static byte[] hmac(SecretKeySpec key, String text) {
        try {
            Mac mac = Mac.getInstance(key.getAlgorithm());
            mac.init(key);
            return mac.doFinal(text.getBytes(UTF_8));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
