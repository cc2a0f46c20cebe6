package io.bactrian.sandbox.hec;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Refusal;
import io.bactrian.sandbox.Reply;
import java.util.stream.Stream;

/** The collector's reply codes. */
enum HecCode {
    SUCCESS(0, 200, "Success"),
    TOKEN_DISABLED(1, 403, "Token disabled"),
    TOKEN_REQUIRED(2, 401, "Token is required"),
    INVALID_AUTHORIZATION(3, 401, "Invalid authorization"),
    INVALID_TOKEN(4, 403, "Invalid token"),
    NO_DATA(5, 400, "No data"),
    INVALID_FORMAT(6, 400, "Invalid data format"),
    INCORRECT_INDEX(7, 400, "Incorrect index"),
    INTERNAL_ERROR(8, 500, "Internal server error"),
    BUSY(9, 503, "Server is busy"),
    CHANNEL_MISSING(10, 400, "Data channel is missing"),
    INVALID_CHANNEL(11, 400, "Invalid data channel"),
    EVENT_REQUIRED(12, 400, "Event field is required"),
    EVENT_BLANK(13, 400, "Event field cannot be blank"),
    ACK_DISABLED(14, 400, "ACK is disabled"),
    BAD_FIELDS(15, 400, "Error in handling indexed fields"),
    QUERY_TOKEN(16, 400, "Query string authorization is not enabled"),
    HEALTHY(17, 200, "HEC is healthy"),
    QUEUES_FULL(18, 503, "HEC is unhealthy, queues are full"),
    ACK_SERVICE_DOWN(19, 503, "HEC is unhealthy, ack service unavailable"),
    QUEUES_FULL_AND_ACK_SERVICE_DOWN(20, 503, "HEC is unhealthy, queues are full, ack service unavailable"),
    INVALID_TOKEN_AS_BAD_REQUEST(21, 400, "Invalid token"),
    TOKEN_DISABLED_AS_BAD_REQUEST(22, 400, "Token disabled"),
    SHUTTING_DOWN(23, 503, "Server is shutting down"),
    QUEUE_NEARLY_FULL(24, 200, "HEC queue is approaching its capacity limit"),
    ACKS_NEARLY_FULL(25, 200, "HEC ACK is approaching its capacity limit"),
    QUEUE_AT_CAPACITY(26, 429, "HEC queue is at capacity and cannot process any more requests"),
    ACKS_AT_CAPACITY(27, 429, "HEC ACK channel is at capacity and cannot process any more requests"),
    CLOUD_CHANNEL_MISSING(28, 400, "Data channel is missing"),
    NOT_FOUND(404, 404, "The requested URL was not found on this server."),
    WRONG_METHOD(404, 405, "The requested URL was not found on this server.");

    private final int number;
    private final int status;
    private final String text;

    HecCode(int number, int status, String text) {
        this.number = number;
        this.status = status;
        this.text = text;
    }

    static HecCode of(int number) {
        return Stream.of(values())
                .filter(code -> code.number == number)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("HEC has no code " + number));
    }

    ObjectNode body() {
        return Json.object().put("text", text).put("code", number);
    }

    Reply reply(ObjectNode body) {
        return Reply.json(status, body);
    }

    Refusal refusal() {
        return new Refusal(status, String.valueOf(number), text);
    }
}
