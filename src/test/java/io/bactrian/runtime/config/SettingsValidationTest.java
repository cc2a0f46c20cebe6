package io.bactrian.runtime.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.runtime.SourceFile;
import io.bactrian.runtime.Validation;
import io.bactrian.runtime.ValidationTestSupport;
import io.bactrian.splunk.HecEndpoint;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SettingsValidationTest extends ValidationTestSupport {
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
    void aPlaceholderReadsAFileAndAMissingOneHoldsOnlyItsRoutes() throws Exception {
        Path token = folder.resolve("token.txt");
        String properties = "camel.component.hec.token={{file:" + token + "}}";
        SourceFile route =
                new SourceFile("a.yaml", "- from: {uri: 'timer:a', steps: [{to: 'hec:http://127.0.0.1:1'}]}");
        assertThat(problems(properties, route))
                .singleElement()
                .asString()
                .contains("application.properties:1: warning", "token.txt}} names no readable file");

        Files.writeString(token, "kept-in-{{a}}-file\r\n");
        try (Validation validation = validate(properties, route)) {
            assertThat(validation.problems()).isEmpty();
            HecEndpoint hec =
                    (HecEndpoint) validation.routes().get(0).endpoints().get(1);
            assertThat(hec.getConfiguration().getToken()).isEqualTo("kept-in-{{a}}-file");
        }
    }

    @Test
    void aPropertyCalledFileStillTakesADefault() throws Exception {
        SourceFile route =
                new SourceFile("a.yaml", "- from: {uri: 'crontab:a?schedule={{file:@hourly}}', steps: [{log: x}]}");
        try (Validation validation = validate("file=@weekly", route)) {
            assertThat(validation.routes().get(0).timetable().orElseThrow().expression())
                    .isEqualTo("@weekly");
        }
    }

    @Test
    void warnsOfValuesThatOnlyLookAsIfTheyWereFetched() throws Exception {
        assertMarked("application.properties", """
                camel.component.hec.token=${SPLUNK_HEC_TOKEN}  # !write {{env:NAME}}
                camel.component.hec.index={{ENV:INDEX}}  # !fetches nothing
                db.password={{vault:db/password}}  # !fetches nothing
                greeting=${body}
                size={{limit:5}}
                """);
    }
}
