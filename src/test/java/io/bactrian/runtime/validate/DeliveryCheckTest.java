package io.bactrian.runtime.validate;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.runtime.Problem;
import io.bactrian.runtime.ValidationTestSupport;
import java.util.List;
import org.junit.jupiter.api.Test;

class DeliveryCheckTest extends ValidationTestSupport {
    @Test
    void warnsWhereACheckpointCouldPassUndeliveredLogs() throws Exception {
        List<Problem> problems = assertMarked("a.yaml", """
                - onException:  # !onException swallows
                    exception: [java.io.IOException]
                    handled: {constant: "true"}
                    steps: [{to: "log:x"}]
                - route:
                    errorHandler:
                      deadLetterChannel: {deadLetterUri: "log:x"}  # !an outage too
                    from:
                      uri: aliyun-sls:shop/access?region=cn-hangzhou&consumerGroup=splunk
                      steps:
                        - to: seda:later  # !seda returns before
                        - to: seda:waits?waitForTaskToComplete=Always
                        - wireTap: {uri: "log:x"}  # !wireTap returns before
                        - to: hec:http://127.0.0.1:1?deadLetterUri=seda:lost  # !seda returns before
                        - doTry:
                            steps:
                              - to: direct:batch
                              - doCatch:
                                  exception: [java.lang.IllegalStateException]
                                  steps: [{throwException: {exceptionType: java.io.IOException, message: again}}]
                              - doCatch:  # !doCatch swallows
                                  exception: [java.lang.Exception]
                                  steps: [{to: "log:x"}]
                - from:
                    uri: direct:batch
                    steps:
                      - aggregate:  # !aggregate returns before
                          correlationExpression: {constant: all}
                          aggregationStrategy: "#class:org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy"
                          completionSize: 10
                          steps: [{to: "log:x"}]
                - from:
                    uri: timer:unrelated
                    steps: [{to: "seda:later"}]
                """);
        assertThat(problems).allMatch(problem -> problem.severity() == Problem.Severity.WARNING);
    }

    @Test
    void warnsOfEveryStepThatItDoesNotKnowToBeSafe() throws Exception {
        assertMarked("a.yaml", """
                - from:
                    uri: aliyun-sls:shop/access?region=cn-hangzhou&consumerGroup=splunk
                    steps:
                      - onCompletion:  # !onCompletion does not fail the exchange
                          steps: [{to: "hec:http://127.0.0.1:1"}]
                      - multicast:  # !multicast with a timeout
                          parallelProcessing: true
                          timeout: 500
                          steps: [{to: "hec:http://127.0.0.1:1"}, {to: "log:x"}]
                      - multicast:
                          parallelProcessing: true
                          steps: [{to: "hec:http://127.0.0.1:1?deadLetterUri=direct:refused"}, {to: "file:archive"}]
                      - split:  # !may drop a branch's exception
                          simple: "${body}"
                          aggregationStrategy: "#class:org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy"
                          steps:
                            - choice:
                                when:
                                  - simple: "${body[status]} == 200"
                                    steps:
                                      - sample: {messageFrequency: 5}  # !sample is not known to finish
                                otherwise:
                                  steps: [{to: "direct:further"}]
                      - to: log:first
                      - to: "file:archive?fileName=${date:now:yyyyMMdd}.jsonl"  # !may replace the file
                      - to: "file:archive?fileName=all.jsonl&fileExist=Append"
                      - to: "file:archive?fileName=${exchangeId}.jsonl"
                      - to: mock:x  # !mock: is not known
                      - to: http://127.0.0.1:1/?throwExceptionOnFailure=false  # !hides a failure
                      - toD: "direct:${header.next}"  # !that each message chooses
                      - to: {uri: "hec:http://127.0.0.1:1", disabled: true}  # !is disabled
                      - doTry:
                          steps:
                            - to: log:x
                            - doCatch:  # !doCatch swallows
                                exception: [java.lang.Exception]
                                steps:
                                  - filter: {simple: "${header.strict}", steps: [{rollback: {}}]}
                - from:
                    uri: direct:further
                    steps:
                      - threads: {poolSize: 2}  # !threads is not known
                      - to: log:x
                - from:
                    uri: direct:refused
                    steps:
                      - to: seda:later  # !seda returns before
                """);
    }
}
