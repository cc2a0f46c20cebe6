package io.bactrian.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.files.DataDir;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidationTest {
    private static final String TEMPLATE = """
            - routeTemplate:
                id: greet
                parameters:
                  - {name: schedule, description: When to greet.}
                  - {name: timeZone, required: false}
                  - {name: confirm, required: false}
                from:
                  uri: crontab:greet
                  parameters: {schedule: "RAW({{schedule}})", timeZone: "{{?timeZone}}", clustered: "{{?confirm}}"}
                  steps:
                    - to: log:greeting
            """;

    @TempDir
    Path folder;

    private final Map<String, String> environment = new HashMap<>();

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
                        - to: kafka:x  # !its jar is not in lib/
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
    void reportsEveryFaultOfAPropertiesFileOnItsLine() throws Exception {
        assertMarked("application.properties", """
                camel.component.crontab.timezon=UTC  # !Did you mean "timeZone"?
                camel.component.crontab.catchUp=perhaps  # !Write true or false
                camel.component.contab.catchUp=true  # !Did you mean "crontab"?
                camel.componet.hec.token=x  # !Did you mean "camel.component.hec.token"?
                camel.main.shutdownTimeot=5  # !Did you mean "camel.main.shutdownTimeout"?
                camel.main.routesIncludePattern=x  # !has no effect
                camle.main.name=x  # !Begin it with "camel."
                folder=C:\\new\\logs  # !backslash
                project="shop"  # !quotes and a comment after a value are part of that value
                prefix=app # for now  # !give a comment a line of its own
                long=one \\
                   two
                camel.routeTemplate[drift].templateId=index-drift
                camel.routeTemplate[drift].folder=indexes
                camel.routeTemplate[drift].region=cn-hangzhou
                camel.routeTemplate[drift].schedule=61 * * * *  # !the minute "61"
                camel.component.crontab.jdbcUrl=jdbc:mysql://127.0.0.1/a  # !not the URL of a PostgreSQL database
                camel.routeTemplate[stock].templateId=flink-inventory
                camel.routeTemplate[stock].region=cn-hangzhou
                camel.routeTemplate[stock].schedule=@daily
                camel.routeTemplate[other].template-id=index-apply
                camel.routeTemplate[other].foldr=x  # !Did you mean "folder"?
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.yaml | - route:~  from: [a                        | 2 | not valid YAML
            a.yaml | - route:~\\tfrom: x                         | 2 | TAB
            a.yaml | route:~  id: x                             | 1 | YAML list
            a.yaml | - route:~  id: x                           | 2 | Indent it further
            a.yaml | - route:~    id: {{name}}                  | 2 | Put quotes round
            a.yaml | - route:~    id: a~    id: b               | 3 | given twice
            a.yaml | - route:~    id: a                         | 1 | from
            a.yaml | - rout: {id: a}                            | 1 | Did you mean "route"
            a.yaml | - rest: {path: /a}                         | 1 | no REST routes
            a.yaml | - templatedRoute:~    parameters: {a: b}   | 2 | Write a list here
            a.yaml | - from: {uri: log:a,b}                     | 1 | a value that holds a comma
            a.yaml | []~---~[]                                  | 3 | one YAML document
            a.xml  | <routes>~<route>~</routes>                 | 3 | not valid XML
            a.xml  | <rotes/>                                   | 1 | Did you mean "routes"
            a.xml  | <!DOCTYPE a [<!ENTITY b "c">]>~<routes/>   | 1 | DOCTYPE
            """)
    void namesWhatIsWrongWithAFilesShape(String name, String text, int line, String said) throws Exception {
        assertThat(problems("", new SourceFile(name, text.replace('~', '\n').replace("\\t", "\t"))))
                .singleElement()
                .satisfies(problem -> {
                    assertThat(problem.toString())
                            .startsWith(name + ":" + line + ": error")
                            .contains(said);
                });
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
    void aRouteInsideASpringContextKeepsItsLines() throws Exception {
        assertMarked("a.xml", """
                <beans xmlns="http://www.springframework.org/schema/beans">
                  <camelContext xmlns="http://camel.apache.org/schema/spring">
                    <route><from uri="timer:a"/><log message="x"/></route>
                    <route><from uri="timer:b?perod=5"/><log message="x"/></route>  <!-- !Did you mean "period"? -->
                  </camelContext>
                </beans>
                """);
    }

    @ParameterizedTest
    @CsvSource({
        "'    id:\u00A0a', no-break space",
        "'\u3000\u3000id: a', ideographic space",
        "'    id\uFF1Aa', fullwidth colon"
    })
    void namesACharacterThatOnlyLooksLikeYaml(String line, String name) throws Exception {
        SourceFile file =
                new SourceFile("a.yaml", "- route:\n" + line + "\n    from: {uri: 'timer:a', steps: [{log: x}]}");

        assertThat(problems("", file))
                .map(Problem::toString)
                .anyMatch(said -> said.startsWith("a.yaml:2: warning: YAML reads the " + name));
    }

    @Test
    void refusesDeepNestingBeforeItOverflowsAStack() throws Exception {
        assertThat(problems(
                        "",
                        new SourceFile("a.yaml", "[".repeat(100_000)),
                        new SourceFile("b.xml", "<a>".repeat(100_000))))
                .hasSize(2)
                .allMatch(problem -> problem.message().contains("more than 64 deep"));
    }

    @Test
    void anUnsetVariableOnlyWarnsAndOnlyWhereARouteNeedsIt() throws Exception {
        String properties =
                "camel.component.crontab.timeZone={{env:ZONE}}\ncamel.component.aliyun-dataworks.secretKey={{env:UNUSED}}";
        SourceFile route = new SourceFile("a.yaml", """
                - from:
                    uri: "crontab:a?schedule={{env:WHEN}}"
                    steps:
                      - to: "log:{{env:NAME}}?showAll={{env:ALL}}"
                """);
        assertThat(problems(properties, route))
                .map(problem -> problem.toString().replaceFirst("\\. Set it.*", ""))
                .containsExactly(
                        "a.yaml:2: warning: The environment does not set WHEN",
                        "a.yaml:4: warning: The environment does not set ALL or NAME",
                        "application.properties:1: warning: camel.component.crontab.timeZone has no value. The environment does not set ZONE");
    }

    @Test
    void aVariableOverridesADottedKeyAndNeverFillsATemplatesParameter() throws Exception {
        environment.putAll(Map.of("CONFIRM", "nonsense", "TIME_ZONE", "nonsense", "GREET_AT", "@weekly"));
        String properties =
                "greet.at=@daily\ncamel.routeTemplate[hi].templateId=greet\ncamel.routeTemplate[hi].schedule={{greet.at}}";
        try (Validation validation = validate(properties, new SourceFile("a.yaml", TEMPLATE))) {
            assertThat(validation.problems()).isEmpty();
            assertThat(validation.routes().get(0).timetable().orElseThrow().expression())
                    .isEqualTo("@weekly");
        }
    }

    @Test
    void aComponentsOptionComesFromItsVariableBeforeTheFile() throws Exception {
        environment.putAll(Map.of(
                "CAMEL_COMPONENT_CRONTAB_TIME_ZONE",
                "Asia/Tokyo",
                "CAMEL_COMPONENT_ALIYUN_SLS_INDEX_REGION",
                "cn-beijing"));
        SourceFile route = new SourceFile(
                "a.yaml", "- from: {uri: 'crontab:a?schedule=@daily', steps: [{to: 'aliyun-sls-index:shop/access'}]}");
        try (Validation validation = validate("camel.component.crontab.timeZone={{env:UNSET}}", route)) {
            assertThat(validation.problems()).isEmpty();
            assertThat(validation.routes().get(0).timetable().orElseThrow().zone())
                    .hasToString("Asia/Tokyo");
        }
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
                    uri: aliyun-sls:shop/access?consumerGroup=splunk  # !No region is set
                    steps: [{to: "log:x"}]
                """);
    }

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

    /** Each line that ends in a comment of the form {@code !words} must draw one problem, and no other line any. */
    private List<Problem> assertMarked(String name, String marked) throws Exception {
        Pattern mark = Pattern.compile("  (?:#|<!--) !(.*?)(?: -->)?$", Pattern.MULTILINE);
        List<String> lines = marked.lines().toList();
        Map<Integer, String> expected = new TreeMap<>();
        for (int i = 0; i < lines.size(); i++) {
            Matcher found = mark.matcher(lines.get(i));
            if (found.find()) {
                expected.put(i + 1, found.group(1));
            }
        }
        String text = mark.matcher(marked).replaceAll("");
        List<Problem> problems =
                name.endsWith(".properties") ? problems(text) : problems("", new SourceFile(name, text));
        String all = problems.stream().map(Problem::toString).collect(Collectors.joining("\n"));
        assertThat(problems)
                .as("%s", all)
                .map(Problem::place)
                .isEqualTo(expected.keySet().stream()
                        .map(line -> name + ":" + line)
                        .toList());
        problems.forEach(problem -> assertThat(problem.toString()).contains(expected.get(problem.line())));
        return problems;
    }

    private List<Problem> problems(String properties, SourceFile... routes) throws Exception {
        try (Validation validation = validate(properties, routes)) {
            return validation.problems();
        }
    }

    private Validation validate(String properties, SourceFile... routes) throws Exception {
        return Validation.of(Setup.of(properties, List.of(routes), environment), new DataDir(folder));
    }
}
