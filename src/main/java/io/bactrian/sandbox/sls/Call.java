package io.bactrian.sandbox.sls;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.Request;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a request asks for.
 *
 * @param item the shard or consumer group in its path, if any
 */
record Call(String action, String logstore, String item) {
    static final String UNKNOWN = "Unknown";

    private static final Pattern PATH = Pattern.compile("/logstores/([^/]+)/([a-z]+)(?:/([^/]+))?");

    static Call of(Request request) {
        if (request.method().equals("GET") && request.rawPath().matches("/(logstores(/[^/]+)?)?")) {
            return switch (request.rawPath()) {
                case "/" -> new Call("ListProject", "", "");
                case "/logstores" -> new Call("ListLogStores", "", "");
                default -> new Call("GetLogStore", request.rawPath().substring("/logstores/".length()), "");
            };
        }
        Matcher path = PATH.matcher(request.rawPath());
        if (!path.matches()) {
            return new Call(UNKNOWN, "", "");
        }
        String item = requireNonNullElse(path.group(3), "");
        String variant = request.query("type") + request.query("action");
        String form = request.method() + " " + path.group(2) + (item.isEmpty() ? "" : "/*")
                + (variant.isEmpty() ? "" : "?" + variant);
        return new Call(action(form), path.group(1), item);
    }

    private static String action(String form) {
        return switch (form) {
            case "GET shards" -> "ListShards";
            case "GET shards/*?cursor" -> "GetCursor";
            case "GET shards/*?cursor_time" -> "GetCursorTime";
            case "GET shards/*?log" -> "PullLogs";
            case "POST shards/*" -> "PutLogs";
            case "POST shards/*?split" -> "SplitShard";
            case "POST shards/*?merge" -> "MergeShards";
            case "POST consumergroups" -> "CreateConsumerGroup";
            case "GET consumergroups" -> "ListConsumerGroup";
            case "PUT consumergroups/*" -> "UpdateConsumerGroup";
            case "DELETE consumergroups/*" -> "DeleteConsumerGroup";
            case "POST consumergroups/*?heartbeat" -> "Heartbeat";
            case "GET consumergroups/*" -> "GetCheckpoint";
            case "POST consumergroups/*?checkpoint" -> "UpdateCheckpoint";
            case "GET index" -> "GetIndex";
            case "POST index" -> "CreateIndex";
            case "PUT index" -> "UpdateIndex";
            case "DELETE index" -> "DeleteIndex";
            default -> UNKNOWN;
        };
    }

    /** The name that a RAM policy knows an action by. */
    static String ramAction(String action) {
        return switch (action) {
            case "GetCursor", "GetCursorTime", "PullLogs" -> "GetCursorOrData";
            case "PutLogs" -> "PostLogStoreLogs";
            case "Heartbeat" -> "ConsumerGroupHeartBeat";
            case "GetCheckpoint" -> "GetConsumerGroupCheckPoint";
            case "UpdateCheckpoint" -> "ConsumerGroupUpdateCheckPoint";
            default -> action;
        };
    }

    int shard() {
        return number("shard", item);
    }

    static int number(String name, String text) {
        if (!text.matches("[0-9]{1,9}")) {
            throw invalid(name + " is not a number: " + text);
        }
        return Integer.parseInt(text);
    }

    static Refusal invalid(String message) {
        return new Refusal(400, "ParameterInvalid", message);
    }
}
