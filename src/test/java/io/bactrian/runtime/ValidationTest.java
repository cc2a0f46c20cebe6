package io.bactrian.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class ValidationTest extends ValidationTestSupport {
    @Test
    void reportsEveryFaultOfAYamlFileOnItsLine() throws Exception {
        assertMarked("a.yaml", TEMPLATE + """
                - route:
                    from:
                      uri: timer:a
                      steps:
                        - setBdy: {constant: x}  # !Did you mean "setBody"?
                        - log: {mesage: x}  # !Did you mean "message"?
                - route:
                    from:
                      uri: timer:b
                      parameters:
                        perod: 5  # !Did you mean "period"?
                        fixedRate: often  # !Write true or false.
                        delay: soon  # !such as 30s
                      steps:
                        - to: lgo:x  # !Did you mean "log"?
                        - to: kafka:x  # !-Dartifact=camel-kafka
                        - to: log:x?level=WRAN  # !Did you mean "WARN"?
                        - to: timer:x  # !Nothing can be sent to timer
                        - log: "{{nobody}}"  # !Nothing sets the placeholder {{nobody}}
                        - toD: "log:${body}?showAl=true"  # !Did you mean "showAll"?
                - route:
                    id: twin
                    from:
                      uri: direct:c
                      steps:
                        - setBody: {simple: "${bdy}"}  # !Unknown function: bdy
                - route:  # !The route id is empty
                    id: ""
                    from: {uri: "direct:e", steps: [{to: "log:x"}]}
                - route:  # !The route id twin is also used at a.yaml:
                    id: twin
                    from: {uri: "direct:d", steps: [{to: "log:x"}]}
                - templatedRoute:
                    routeTemplateRef: gret  # !Did you mean "greet"?
                - templatedRoute:  # !needs the parameter schedule. When to greet.
                    routeTemplateRef: greet
                    parameters:
                      - {name: timezon, value: UTC}  # !Did you mean "timeZone"?
                - templatedRoute:
                    routeTemplateRef: greet
                    parameters:
                      - name: schedule
                        value: "0 25 * * *"  # !the hour "25" is not within 0-23
                - templatedRoute:
                    routeTemplateRef: greet
                    parameters:
                      - {name: schedule, value: "@daily"}
                      - {name: timeZone, value: Mars/Olympus}  # !is unknown
                """);
    }

    @Test
    void reportsEveryFaultOfAnXmlFileOnItsLine() throws Exception {
        assertMarked("a.xml", """
                <?xml version="1.0" encoding="UTF-16"?>
                <camel>
                  <route id="a">
                    <from uri="timer:a"/>
                    <setBdy><constant>x</constant></setBdy>  <!-- !Did you mean "setBody"? -->
                    <log
                        mesage="x"  # !Did you mean "message"?
                        />
                  </route>
                  <route id="b">
                    <from uri="timer:b?perod=5"/>  <!-- !Did you mean "period"? -->
                    <to uri="log:{{nobody}}"/>  <!-- !Nothing sets -->
                  </route>
                  <route id="c">
                    <from uri="timer:c"/>
                    <constant>x</constant>  <!-- !Unexpected element 'constant' -->
                  </route>
                  <templatedRoute routeTemplateRef="index-drfit"/>  <!-- !Did you mean "index-drift"? -->
                </camel>
                """);
    }

    @Test
    void checksAndShowsTheSchedulesOfCamelsOwnQuartz() throws Exception {
        assertMarked("a.yaml", """
                - from: {uri: "quartz:a?cron=0 3 * * *", steps: [{log: x}]}  # !start the route from crontab:
                - from: {uri: "quartz:b?cron=0 0 25 * * ?", steps: [{log: x}]}  # !is not valid
                - from:
                    uri: quartz:c
                    parameters:
                      cron: "0 0 3 * * ?"
                      trigger.timeZone: Asia/Shangai  # !Did you mean "Asia/Shanghai"?
                    steps: [{log: x}]
                """);
        String sound = "- from: {uri: 'quartz:a?cron=0+0+3+*+*+?&trigger.timeZone=Asia/Tokyo', steps: [{log: x}]}";
        try (Validation validation = validate("", new SourceFile("a.yaml", sound))) {
            assertThat(validation.routes().get(0).timetable().orElseThrow().next(Instant.EPOCH, 1))
                    .map(String::valueOf)
                    .containsExactly("1970-01-02T03:00+09:00[Asia/Tokyo]");
        }
    }

    @Test
    void warnsOfTwoRoutesOnAnEndpointThatTakesOne() throws Exception {
        assertMarked("a.yaml", """
                - from: {uri: "file:inbox?noop=true", steps: [{log: x}]}
                - from: {uri: "file:inbox?noop=true", steps: [{log: y}]}  # !only one of them can run
                - from: {uri: "crontab:a?schedule=@daily", steps: [{log: x}]}
                - from: {uri: "crontab:a?schedule=@daily", steps: [{log: y}]}
                """);
    }

    @Test
    void warnsOfDirectNamesThatDoNotPairUp() throws Exception {
        assertMarked("a.yaml", """
                - from:
                    uri: timer:a
                    steps:
                      - to: direct://parse?timeout=5
                      - to: direct:prase  # !Did you mean direct:parse?
                      - toD: "direct:${header.next}"
                - from: {uri: "direct:parse", steps: [{log: x}]}
                - from: {uri: "direct:parse", steps: [{log: x}]}  # !only one of them can run
                """);
    }

    @Test
    void aSecretInARouteIsRefusedAndNotRepeated() throws Exception {
        environment.put("KEY", "from-the-environment");
        List<Problem> problems = assertMarked("a.yaml", """
                - from:
                    uri: timer:a
                    steps:
                      - to: hec:http://127.0.0.1:1?token=planted-one  # !Set camel.component.hec.token={{env:NAME}}
                      - to:
                          uri: aliyun-sls-index:shop/access
                          parameters:
                            accessKey: "{{env:KEY}}"
                            secretKey: planted+two  # !is written into the route
                      - to: http://me:planted-three@127.0.0.1:1/  # !A password is written
                      - setHeader: {name: Authorization, constant: Splunk planted-four}  # !Authorization header
                - templatedRoute:
                    routeTemplateRef: sls-to-splunk
                    parameters:
                      - {name: project, value: shop}
                      - {name: logstore, value: access}
                      - {name: url, value: "http://127.0.0.1:1"}
                      - {name: token, value: planted-five}  # !A secret does not belong in a route
                """);
        assertThat(problems.toString()).doesNotContain("planted");
    }

    @Test
    void findsValuesThatOnlyOurEndpointsKnow() throws Exception {
        assertMarked("a.yaml", """
                - templatedRoute:
                    routeTemplateRef: sls-to-splunk
                    parameters:
                      - {name: project, value: shop}
                      - {name: logstore, value: access}
                      - {name: region, value: cn-hangzhou}
                      - {name: start, value: yesterday}  # !yesterday
                      - {name: url, value: "http://127.0.0.1:1"}
                      - {name: batchSize, value: "0"}  # !batchSize cannot be 0
                - from:
                    uri: aliyun-sls:Shop_1/access?region=cn-hangzhou  # !Shop_1
                    steps:
                      - to: aliyun-sls-index:shop/access?region=hangzhou  # !not a region id
                - from:
                    uri: aliyun-sls:shop/access?consumerGroup=other  # !No region is set
                    steps: [{to: "log:x"}]
                """);
    }
}
