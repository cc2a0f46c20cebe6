package io.bactrian.splunk.send;

import static io.bactrian.testing.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.logs.ForwardFigures;
import io.bactrian.monitor.JobMonitor;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Forwarding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
import org.apache.camel.Processor;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.model.RouteDefinition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that last must not make duplicates, dead letters or traffic without bound. */
class BoundedResendTest {
    @TempDir
    Path folder;

    private Forwarding rig;
    private final AtomicInteger passes = new AtomicInteger();
    private final Processor failsTwice = exchange -> {
        if (passes.incrementAndGet() <= 2) {
            throw new IllegalStateException("not yet");
        }
    };

    @BeforeEach
    void open() throws IOException {
        rig = new Forwarding(folder, 1);
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void busyAfterAPrefixResumesAtItsLastEvent(boolean ack) throws Exception {
        rig.hec.token(HecSandbox.TOKEN).useAck(ack);
        rig.hec.busyAfter(300);
        rig.store.append(0, rig.logs.next(500));
        rig.start((reader, sender) -> sender.setAck(ack));
        rig.assertAllArrive();
        assertThat(rig.hec.duplicateCount()).isEqualTo(1);
        assertThat(rig.hec.copiesOf(299)).isEqualTo(2);
    }

    @Test
    void busyAfterOneEventStillGetsThrough() throws Exception {
        rig.hec.busyAfter(1);
        rig.write(0, 1);
        rig.start();
        rig.assertAllArrive();
        assertThat(rig.hec.duplicateCount()).isLessThan(10);
    }

    @Test
    void prefixThatNothingWillConfirmGoesAgainByItself() throws Exception {
        rig.hec.token(HecSandbox.TOKEN).useAck(true);
        rig.hec.fault("Event").times(1).reply(HecSandbox.reply(9, 6));
        rig.write(0, 1);
        rig.start((reader, sender) -> sender.setAck(true));
        rig.assertAllArriveOnce();
    }

    @Test
    void whenEverythingIsRefusedTheStreamHoldsAndTriesOneEventAStep() throws Exception {
        rig.hec.rejectSequences(seq -> true);
        rig.write(0, 100);
        CamelContext context = rig.start((reader, sender) -> {}, Map.of("retryDelay", 300, "maxRetryDelay", 300));
        Forwarding.awaitHold(context, "refused 100 events in a row");
        JobMonitor job = Forwarding.job(context);
        eventually().until(() -> count(job, "retries") >= 2);
        assertThat(rig.group().isCaughtUp()).isFalse();
        rig.hec.rejectSequences(seq -> false);
        rig.awaitCaughtUp();

        assertThat(rig.deadLetters()).hasSize(99 + count(job, "retries"));
        assertThat(rig.hec.indexedCount() + rig.deadLetters().size()).isEqualTo(1000);
        assertThat(job.holdReasons()).isEmpty();
        assertThat(job.samples())
                .filteredOn(sample -> sample.figure().name().equals("dead_letter_causes"))
                .singleElement()
                .satisfies(sample -> {
                    assertThat(sample.labels()).isEqualTo(Map.of("cause", "code 6: invalid data format"));
                    assertThat(sample.value()).isEqualTo(count(job, "dead_letters"));
                });
    }

    @Test
    void thatHoldLastsUntilAnEventIsAccepted() throws Exception {
        rig.hec.rejectSequences(seq -> seq < 10);
        rig.write(0, 1);
        CamelContext context = rig.start((reader, sender) -> sender.setMaxConsecutiveRefusals(5));
        rig.awaitCaughtUp();
        assertThat(Forwarding.job(context).holdReasons())
                .singleElement()
                .asString()
                .contains("5 events in a row");
        rig.write(0, 1);
        rig.awaitCaughtUp();
        assertThat(Forwarding.job(context).holdReasons()).isEmpty();
        assertThat(rig.hec.indexedCount()).isEqualTo(10);
    }

    @Test
    void oneEventInTenRefusedCostsAFewTimesThePulledBytes() throws Exception {
        rig.hec.rejectSequences(seq -> seq % 10 == 3);
        rig.write(0, 100);
        CamelContext context = rig.start();
        rig.awaitCaughtUp();
        assertThat(rig.sequences()).hasSize(900).doesNotHaveDuplicates();
        assertThat(rig.hec.postedBytes())
                .isLessThan(5L * count(Forwarding.job(context), ForwardFigures.BYTES_IN.name()));
    }

    @Test
    void requestsGrowAgainAfterARefusal() throws Exception {
        rig.hec.rejectSequences(seq -> seq == 1);
        rig.write(0, 100);
        rig.start();
        rig.awaitCaughtUp();
        assertThat(rig.hec.calls("Event")).isLessThan(15);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pull", "split", "text", "equal texts", "sub-route"})
    void laterStepThatKeepsFailingSendsNothingAgain(String shape) throws Exception {
        rig.write(0, 1);
        String hec = "hec:" + rig.hec.url();
        run(route -> {
            switch (shape) {
                case "pull" -> route.to(hec).process(failsTwice);
                case "split" -> route.split().body().to(hec).end().process(failsTwice);
                case "text" -> route.setBody().simple("${body[0][seq]}").to(hec).process(failsTwice);
                case "equal texts" ->
                    route.split()
                            .body()
                            .setBody()
                            .constant("same")
                            .to(hec)
                            .end()
                            .process(failsTwice);
                default -> route.to("direct:redelivered");
            }
        });
        rig.awaitCaughtUp();
        assertThat(passes).hasValue(3);
        assertThat(rig.hec.indexedCount()).isEqualTo(shape.equals("text") ? 1 : 10);
    }

    private void run(Consumer<RouteDefinition> steps) throws Exception {
        CamelContext context = rig.context((reader, sender) -> {});
        context.addRoutes(new RouteBuilder() {
            @Override
            public void configure() {
                steps.accept(from("aliyun-sls:" + SlsSandbox.PROJECT + "/" + SlsSandbox.LOGSTORE + "?consumerGroup="
                        + SlsSandbox.GROUP));
                from("direct:redelivered")
                        .errorHandler(
                                defaultErrorHandler().maximumRedeliveries(5).redeliveryDelay(0))
                        .to("direct:whole");
                from("direct:whole")
                        .errorHandler(noErrorHandler())
                        .to("hec:" + rig.hec.url())
                        .process(failsTwice);
            }
        });
        context.start();
    }

    private static int count(JobMonitor job, String figure) {
        return (int) job.values(figure).getSum();
    }
}
