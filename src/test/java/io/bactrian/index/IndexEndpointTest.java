package io.bactrian.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bactrian.change.JobProducer;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.index.plan.Indexes;
import io.bactrian.monitor.Finding;
import io.bactrian.sandbox.Reply;
import io.bactrian.testing.Patience;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexEndpointTest extends IndexRouteSupport {
    private static final String ACCESS = "aliyun-sls-index:shop/access";

    @Override
    protected RouteBuilder createRouteBuilder() {
        return new RouteBuilder() {
            @Override
            public void configure() {
                from("direct:write-then-delete")
                        .to(ACCESS + "?operation=apply")
                        .to(ACCESS + "?operation=delete&confirm=true");
                from("direct:split-then-delete")
                        .split(body().tokenize(";"))
                        .split(body().tokenize(";"))
                        .to(ACCESS + "?operation=apply")
                        .end()
                        .end()
                        .to(ACCESS + "?operation=delete&confirm=true");
                from("direct:multicast")
                        .multicast()
                        .to(ACCESS + "?operation=apply", ACCESS + "?operation=delete&confirm=true");
                from("direct:enrich-then-delete")
                        .enrich(ACCESS + "?operation=apply", (original, reply) -> original)
                        .to(ACCESS + "?operation=delete&confirm=true");
                from("direct:delete").to(ACCESS + "?operation=delete&confirm=true");
                from("direct:copy").to(ACCESS + "?operation=get").to("aliyun-sls-index:shop/copy?operation=apply");
            }
        };
    }

    @Test
    void takesTheIndexAsTextBytesAMapOrAFile() throws IOException {
        given(TWO_FIELDS);
        Path file = save("index.yaml", TWO_FIELDS);

        assertThat(List.of(
                        TWO_FIELDS,
                        TWO_FIELDS.getBytes(StandardCharsets.UTF_16),
                        Json.map(Indexes.tree(TWO_FIELDS)),
                        file,
                        file.toFile()))
                .map(body -> send(ACCESS + "?operation=plan", body, Map.of()))
                .containsOnly("unchanged");
    }

    @Test
    void theResultOfAGetIsTheInputOfAnApply() {
        given(TWO_FIELDS);
        sls.createLogstore("shop", "copy", 1);

        assertThat(send("direct:copy", "", Map.of())).isEqualTo("completed");
        assertThat(fields("shop", "copy")).containsExactly("status", "user");
    }

    @Test
    void headersNameWhatTheEndpointLeavesOpen() {
        given(ONE_FIELD);
        Map<String, Object> headers = Map.of(
                IndexConstants.OPERATION,
                IndexOperations.apply,
                IndexConstants.PROJECT,
                "shop",
                IndexConstants.LOGSTORE,
                "access",
                IndexConstants.MERGE,
                true);

        assertThat(send("aliyun-sls-index:*/*", "keys: {'${body}{{x}}': {type: long}}", headers))
                .isEqualTo("completed");
        assertThat(fields("shop", "access")).containsExactly("${body}{{x}}", "status");
        assertThat(send(ACCESS, "", Map.of(IndexConstants.OPERATION, "aply"))).isEqualTo("InvalidParameter");
        assertThat(send(ACCESS, "", Map.of())).isEqualTo("MissingParameter");
        assertThat(send("aliyun-sls-index:shop/*?operation=get", "", Map.of(IndexConstants.LOGSTORE, "../x")))
                .isEqualTo("InvalidParameter");
    }

    @Test
    void aMessageCannotGrantConfirmationOrTurnItToSomethingElse() {
        given(TWO_FIELDS);
        String confirmed = "?operation=apply&confirm=true";

        assertThat(List.of(
                        send(
                                ACCESS + "?operation=apply",
                                ONE_FIELD + "confirm: true",
                                Map.of("confirm", true, "CamelAliyunSlsIndexConfirm", true)),
                        send(ACCESS + confirmed, "", Map.of(IndexConstants.OPERATION, "delete")),
                        send(ACCESS + confirmed + "&merge=true", ONE_FIELD, Map.of(IndexConstants.MERGE, false)),
                        send(
                                "aliyun-sls-index:shop/other" + confirmed,
                                ONE_FIELD,
                                Map.of(IndexConstants.LOGSTORE, "access"))))
                .containsOnly("SafetyCheckRequired");
        assertThat(fields("shop", "access")).containsExactly("status", "user");
    }

    @Test
    void badOptionsAreRefusedBeforeARouteStarts() {
        assertThatThrownBy(() -> context.getEndpoint("aliyun-sls-index:shop"))
                .hasMessageContaining("is not project/logstore");
        assertThatThrownBy(
                        () -> context.getEndpoint(ACCESS + "?region=hangzhou").createProducer())
                .hasMessageContaining("not a region id");
        assertThatThrownBy(() -> context.getEndpoint(ACCESS).createConsumer(exchange -> {}))
                .hasMessageContaining("watches a folder");
    }

    @ParameterizedTest
    @ValueSource(strings = {"write-then-delete", "split-then-delete", "multicast", "enrich-then-delete"})
    void anExchangeThatHasWrittenMayNotDeleteButTheNextMay(String route) {
        assertThat(send("direct:" + route, ONE_FIELD, Map.of())).isEqualTo("DeleteAfterWrite");
        assertThat(sls.calls("DeleteIndex")).isZero();

        assertThat(send("direct:delete", "", Map.of())).isEqualTo("completed");
    }

    @Test
    void aWriteThatIsStoppedWhileItIsReadBackIsIncompleteAndNotFailed() throws Exception {
        given(ONE_FIELD);
        sls.fault("UpdateIndex").reply(Reply.empty(200));
        FutureTask<Exchange> apply = new FutureTask<>(() -> template.send(
                ACCESS + "?operation=apply&readBackDelay=60000",
                sent -> sent.getMessage().setBody(TWO_FIELDS)));
        Thread writer = new Thread(apply);
        writer.start();
        Patience.eventually()
                .until(() -> sls.calls("GetIndex") == 3 && writer.getState() == Thread.State.TIMED_WAITING);

        writer.interrupt();

        assertThat(apply.get().getMessage().getHeader(JobProducer.STATUS)).isEqualTo("incomplete");
        assertThat(apply.get().getException(Failure.class).code()).isEqualTo("ReadBackFailed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"apply", "update", "delete", "restore&backup=latest"})
    void aDryRunShowsThePlanAndSendsNothing(String operation) {
        given(ONE_FIELD);
        send(ACCESS + "?operation=apply", TWO_FIELDS, Map.of());
        assertThat(send(ACCESS + "?dryRun=true&operation=" + operation, ONE_FIELD, Map.of()))
                .isEqualTo("planned");
        assertThat(sls.calls() - sls.calls("GetIndex")).isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {"folder", "dir"})
    void theFolderHasTwoNames(String option) throws IOException {
        save("shop/access.yaml", ONE_FIELD);
        assertThat(send("aliyun-sls-index:*/*?operation=apply&" + option + "=RAW(" + indexes() + ")", "", Map.of()))
                .isEqualTo("completed");
    }

    @Test
    void doctorReadsEachFileAndItsIndex() throws IOException {
        given(TWO_FIELDS);
        save("shop/access.yaml", ONE_FIELD);
        save("shop/broken.yaml", "keys: 1");
        IndexEndpoint endpoint =
                context.getEndpoint("aliyun-sls-index:*/*?dir=RAW(" + indexes() + ")", IndexEndpoint.class);

        List<Finding> findings = endpoint.diagnose(true);

        assertThat(findings).filteredOn(Finding::failed).map(Finding::check).containsExactly("index of shop/broken");
        assertThat(findings)
                .map(Finding::detail)
                .anyMatch(detail -> detail.endsWith("would remove keys.user, which needs confirm"));
        sls.deny("GetIndex");
        assertThat(context.getEndpoint(ACCESS, IndexEndpoint.class).diagnose(false))
                .filteredOn(Finding::failed)
                .singleElement()
                .satisfies(finding -> assertThat(finding.remedy()).contains("log:GetIndex"));
        assertThat(fields("shop", "access")).hasSize(2);
    }

    /** The code of the failure that the exchange ends with, or else its status. */
    private String send(String uri, Object body, Map<String, Object> headers) {
        Exchange exchange = template.send(uri, sent -> {
            sent.getMessage().setBody(body);
            sent.getMessage().getHeaders().putAll(headers);
        });
        return exchange.isFailed()
                ? exchange.getException(Failure.class).code()
                : exchange.getMessage().getHeader(JobProducer.STATUS, String.class);
    }
}
