package io.bactrian.cloud;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.aliyun.teaopenapi.Client;
import com.aliyun.teaopenapi.models.Config;
import com.aliyun.teaopenapi.models.OpenApiRequest;
import com.aliyun.teaopenapi.models.Params;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ContainerNode;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.core.Secrets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Calls one RPC-style API. Each call is sent exactly once: whether to send it again is the caller's decision. */
public final class OpenApiCaller {

    /**
     * One version of a product's API.
     *
     * @param product its name in messages
     * @param ramPrefix what stands before the colon in its RAM actions
     */
    public record Api(String product, String version, String ramPrefix) {}

    private static final class Throttled extends CloudFailure {
        private static final long serialVersionUID = 1L;

        Throttled(CloudFailure refusal) {
            super(
                    refusal.code(),
                    refusal.getMessage(),
                    "The service is throttling; call it less often, or raise the quota.",
                    refusal.httpStatus(),
                    refusal.requestId());
        }
    }

    private final CloudAccess access;
    private final Api api;
    private final OpenApiTransport transport;

    /** Making a caller calls nothing, and it holds nothing that needs closing. */
    public OpenApiCaller(CloudAccess access, Api api, Duration timeout) {
        this.access = access;
        this.api = api;
        this.transport = new OpenApiTransport(access, timeout);
    }

    /** Whether the service turned a call away for coming too soon.  */
    public static boolean isThrottled(CloudFailure failure) {
        return failure instanceof Throttled
                || failure.httpStatus() == 429
                || failure.code().startsWith("Throttling");
    }

    /** Whether a call failed for want of a connection, so that it cannot have taken effect. */
    public static boolean wasNeverSent(CloudFailure failure) {
        return failure instanceof OpenApiTransport.NeverSent;
    }

    /** Whether the same call may well succeed later. */
    public static boolean isTransient(Failure failure) {
        return failure instanceof CloudFailure cloud && (cloud.isOutcomeUnknown() || isThrottled(cloud));
    }

    /** Whether a write that failed may have taken effect. */
    public static boolean mayHaveActed(Failure failure) {
        return failure instanceof CloudFailure cloud && cloud.isOutcomeUnknown() && !wasNeverSent(cloud);
    }

    public CloudAccess access() {
        return access;
    }

    /** A GET. See {@link #post} for the parameters and the failures. */
    public JsonNode get(String action, Map<String, ?> query) {
        return call("GET", action, query, Map.of());
    }

    /**
     * A POST. A parameter that is a JSON node, a map or a list travels as JSON text; one that is null is left out.
     *
     * @throws CloudFailure unless the reply is a 2xx with a JSON object whose {@code Success} is not false
     */
    public JsonNode post(String action, Map<String, ?> query, Map<String, ?> form) {
        return call("POST", action, query, form);
    }

    private JsonNode call(String method, String action, Map<String, ?> query, Map<String, ?> form) {
        Credentials.Key key = access.credentials().current();
        Config config = new Config()
                .setAccessKeyId(key.id())
                .setAccessKeySecret(key.secret())
                .setSecurityToken(key.token())
                .setEndpoint(access.address().authority())
                .setProtocol(access.address().scheme())
                .setUserAgent("bactrian")
                .setReturnErrorResponse(true);
        Params params = new Params()
                .setAction(action)
                .setVersion(api.version())
                .setProtocol(access.address().scheme())
                .setMethod(method)
                .setStyle("RPC")
                .setPathname("/")
                .setAuthType("AK")
                .setReqBodyType("formData")
                .setBodyType("byte");
        OpenApiRequest request = new OpenApiRequest().setQuery(asText(query));
        if (!form.isEmpty()) {
            request.setBody(asText(form));
        }
        Map<String, ?> reply = transport.send(options -> new Client(config).callApi(params, request, options));
        return interpret(action, reply);
    }

    private static Map<String, String> asText(Map<String, ?> parameters) {
        Map<String, String> text = new TreeMap<>();
        parameters.forEach((name, value) -> {
            if (value instanceof ContainerNode<?> || value instanceof Map || value instanceof Collection) {
                text.put(name, Json.write(value));
            } else if (value != null) {
                text.put(name, value instanceof JsonNode scalar ? scalar.asText() : value.toString());
            }
        });
        return text;
    }

    private JsonNode interpret(String action, Map<String, ?> reply) {
        int status = (Integer) requireNonNull(reply.get("statusCode"));
        String text = new String((byte[]) requireNonNull(reply.get("body")), UTF_8);
        JsonNode body = Json.tryParse(text).filter(JsonNode::isObject).orElse(null);
        if (body == null) {
            Object requestId = ((Map<?, ?>) requireNonNull(reply.get("headers"))).get("x-acs-request-id");
            // A 2xx that cannot be read tells as little as a lost one.
            throw new CloudFailure(
                    status / 100 == 2 ? ErrorCode.NoReply : ErrorCode.UnexpectedReply,
                    access.address() + " answered " + action + " with HTTP " + status + " and no JSON object.",
                    "Check that the endpoint is that of " + api.product() + ", and any proxy on the way.",
                    status,
                    Objects.toString(requestId, null));
        }
        if (status / 100 == 2 && body.path("Success").asBoolean(true)) {
            return body;
        }
        throw refusal(action, status, body);
    }

    private CloudFailure refusal(String action, int status, JsonNode body) {
        String code = firstText(body, "Code", "ErrorCode", "ErrCode").orElse(ErrorCode.Unsuccessful.name());
        String said = Secrets.redact(
                firstText(body, "Message", "ErrorMessage", "ErrMessage").orElse("it gave no reason"));
        if (status == 401 || code.startsWith("InvalidSecurityToken") || code.startsWith("InvalidAccessKeyId")) {
            access.credentials().refresh();
        }
        CloudFailure refusal = new CloudFailure(
                code,
                api.product() + " refused " + action + " (HTTP " + status + ", " + code + "): " + Failure.quote(said),
                remedy(action, status, code),
                status,
                firstText(body, "RequestId").orElse(null));
        // Some products give a number as the code, and the gateway's own code in the reply's Message.
        return isThrottled(refusal) || said.contains("Throttling") ? new Throttled(refusal) : refusal;
    }

    private static Optional<String> firstText(JsonNode body, String... names) {
        return Arrays.stream(names)
                .map(name -> body.path(name).asText(""))
                .filter(text -> !text.isEmpty())
                .findFirst();
    }

    private String remedy(String action, int status, String code) {
        if (code.startsWith("InvalidAccessKeyId") || code.contains("Signature")) {
            return "Check the access key and its secret.";
        }
        if (code.startsWith("InvalidSecurityToken")) {
            return "Renew the temporary credentials.";
        }
        if (code.startsWith("InvalidTimeStamp")) {
            return "Set this machine's clock, by NTP.";
        }
        if (status == 403 || code.startsWith("Forbidden") || code.startsWith("NoPermission")) {
            return "Grant the credentials the RAM action " + api.ramPrefix() + ":" + action + ".";
        }
        return "If it lasts, look the code up in the " + api.product() + " API reference.";
    }
}
