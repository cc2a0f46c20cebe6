package io.bactrian.runtime.validate;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.runtime.ValidationTestSupport;
import io.bactrian.runtime.config.ComponentCatalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntentCheckTest extends ValidationTestSupport {

    @Test
    void warnsOfStepsThatCannotBeWhatWasMeant() throws Exception {
        assertMarked("a.yaml", """
                - from:
                    uri: timer:a
                    steps:
                      - split:
                          simple: "${body}"
                          steps:
                            - filter:  # !This filter has no steps
                                simple: "${header.wanted}"
                            - log: kept
                      - to: "log:${routeId}"  # !${routeId} is not evaluated
                      - to:
                          uri: hec:http://127.0.0.1:1
                          parameters:
                            index: "${header.index}"  # !use toD
                      - toD: "hec:http://127.0.0.1:1?index=${header.index}"
                      - to: "file:out?fileName=${date:now:yyyyMMdd}.json"
                      - to: aliyun-oss:demo-bucket/app?region=cn-hangzhou  # !no folder is named
                      - to: aliyun-oss:demo-bucket/app?region=cn-hangzhou&operation=list
                      - to: aliyun-oss:demo-bucket/app?region=cn-hangzhou&source=/var/log
                      - script:
                          simple: "${body.put('__time__', 'yesterday')}"  # !is not a time
                      - script: {simple: "${body.put('__time__', ${body[seconds]})}"}
                - templatedRoute:
                    routeTemplateRef: journal-to-splunk
                    parameters:
                      - {name: url, value: "http://127.0.0.1:1"}
                      - {name: host, value: "${HOSTNAME}"}  # !write {{env:NAME}}
                """);
    }

    @Test
    void refusesAFilterWithNothingInIt() throws Exception {
        assertMarked("a.xml", """
                <route>
                  <from uri="timer:a"/>
                  <filter><simple>${header.wanted}</simple></filter>  <!-- !This filter has no steps -->
                  <to uri="log:x"/>
                </route>
                """);
    }

    @Test
    void aHeaderMayNameTheFolderToUpload() throws Exception {
        assertMarked("a.yaml", """
                - from:
                    uri: timer:a
                    steps:
                      - setHeader: {name: CamelAliyunOssSource, constant: /var/log}
                      - to: aliyun-oss:demo-bucket/app?region=cn-hangzhou
                """);
    }

    @Test
    void followsWhatTheBodyIs() throws Exception {
        assertMarked("a.yaml", """
                - from:
                    uri: aliyun-sls:shop/access?region=cn-hangzhou&consumerGroup=splunk
                    steps:
                      - log: "${body[0][status]} ${body[last][status]} ${body.size()}"
                      - filter:
                          simple: "${body[status]} != 200"  # !the list of all logs in a pull
                          steps: [{to: "direct:whole"}]
                      - split:
                          simple: "${body}"
                          steps: [{to: "direct:each"}]
                      - multicast:
                          steps:
                            - pipeline:
                                steps: [{marshal: {json: {}}}, {to: "file:archive"}]
                            - to: hec:http://127.0.0.1:1
                - from:
                    uri: direct:whole
                    steps:
                      - choice:
                          when:
                            - simple: "${body['user']} == 'ann'"  # !under a split
                              steps: [{log: x}]
                      - setBody: {simple: "${filter(${body},${body[status]} != 200)}"}
                - from:
                    uri: direct:each
                    steps:
                      - log: "${body[status]}"
                      - marshal: {json: {}}
                      - to: hec:http://127.0.0.1:1  # !Remove the marshal
                """);
    }

    @ParameterizedTest
    @CsvSource({"splunk-hec,hec", "splunk,hec", "alibaba-sls,aliyun-sls", "oss,aliyun-oss", "flink,aliyun-flink"})
    void anotherNameForOneOfOurSchemesLeadsToOurs(String written, String ours) {
        assertThat(ComponentCatalog.unknown(written).remedy()).startsWith("Bactrian's is \"" + ours + ":\".");
    }
}
